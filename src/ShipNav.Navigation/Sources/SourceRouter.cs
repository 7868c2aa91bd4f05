using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Sources;

/// <summary>Hands each reading of one source to the part of the instrument that it belongs to.</summary>
internal sealed class SourceRouter : IReadingSink, IAidSink, ISignalSink, IHeightSink
{
    private readonly string source;
    private readonly LineDecoder decoder;
    private readonly Talkers talkers;
    private readonly Receivers receivers;
    private Talker? firstCompass;
    private Talker? firstLog;
    private Talker? firstLines;
    private (double Pitch, double Roll) attitude;
    private double compassSeconds = double.NegativeInfinity;
    private double dptSeconds = double.NegativeInfinity;

    public SourceRouter(string source, LineDecoder decoder, Leg leg, SourceRouter? previous)
    {
        (this.source, this.decoder, Leg) = (source, decoder, leg);
        talkers = new(source, leg);
        receivers = new(talkers, leg);

        // A receiver stays on its datum from one leg to the next, and may not say so again for a while.
        foreach (Talker talker in previous?.talkers.Known ?? [])
        {
            if (talker.Datum is null) continue;
            Talker same = talkers.Find(talker.TagBytes, talker.LetterBytes);
            (same.Datum, same.DatumSeconds) = (talker.Datum, leg.Time.ArrivalSeconds);
        }
    }

    public Leg Leg { get; }

    public bool WantsHeights => Leg.Options.Observer?.WantsHeights == true;

    private double Now => Leg.Time.NowSeconds;

    private Envelope Message => decoder.Envelope;

    private Talker Talker => Message.Device is BusDevice device ? talkers.Find(device) : talkers.Find(decoder.TagSource, decoder.Talker);

    /// <summary>Who sent the message, as far as attitude and wind tell senders apart.</summary>
    private object Sender => (object?)Message.Device ?? this;

    /// <summary>Lines of position are one instrument's unless a TAG or the configuration parts them.</summary>
    private Device LinesDevice
    {
        get
        {
            Leg.Note(Fate.NoMark);
            Talker talker = Talker;
            firstLines ??= talker;
            return talkers.DeviceOf(talker.IsDeclared || talker.Tag != firstLines.Tag ? talker : firstLines, firstLines);
        }
    }

    private LineReader Lines => LinesDevice.Lines;

    public void OnPosition(in PositionReading reading)
    {
        bool isMadeOfLines = reading.Quality == PositionQuality.Hyperbolic && firstLines is not null && Lines.GivesHyperbolicLines;
        Talker talker = Talker;
        talker.IsAis |= decoder.Formatter.SequenceEqual("VDO"u8);
        Leg.Note(Fate.Duplicate);
        if (isMadeOfLines) receivers.Of(talker)?.YieldToLines();
        else receivers.Take(talker, reading, Message, Now);
    }

    public void OnNoPosition(in NoPositionReading reading)
    {
        bool isDenial =
            (reading.TimeOfDay is not null && decoder.Formatter.SequenceEqual("GGA"u8)) || decoder.Formatter.SequenceEqual("129029"u8);
        receivers.TakeNoPosition(Talker, isDenial, Now);
    }

    public void OnVelocity(in VelocityReading reading)
    {
        // A hyperbolic receiver's course and speed are only its own positions, differenced over minutes.
        bool isHyperbolicTalker = decoder.Talker.SequenceEqual("LC"u8) || decoder.Talker.SequenceEqual("DE"u8);
        Leg.Note(Fate.Duplicate);
        if (!isHyperbolicTalker && !decoder.Formatter.SequenceEqual("RMA"u8)) receivers.Of(Talker)?.Take(reading, Message);
    }

    public void OnAccuracy(in AccuracyReading reading) => receivers.Of(Talker)?.Take(reading);

    public void OnEllipsoidalHeight(double? metres) => receivers.Of(Talker)?.TakeHeight(metres);

    public void OnHeightSigma(double metres) => receivers.Of(Talker)?.TakeHeightSigma(metres);

    public void OnDate(in DateReading reading) => receivers.Of(Talker)?.Take(reading);

    public void OnDatum(in DatumReading reading) => (Talker.Datum, Talker.DatumSeconds) = (reading, Leg.Time.ArrivalSeconds);

    public void OnSatellites(ReadOnlySpan<SatelliteReading> satellites) => receivers.Of(Talker)?.Watched.Signals.Take(satellites);

    public void OnSatellitesUsed(ReadOnlySpan<SatelliteId> satellites) => receivers.Of(Talker)?.Watched.Signals.TakeUsed(satellites);

    public void OnHeight(double metres) => receivers.Of(Talker)?.Watched.Signals.TakeHeight(metres);

    public void OnDetectors(DetectorState? jamming, DetectorState? spoofing) =>
        receivers.Of(Talker)?.Watched.Signals.TakeDetectors(jamming, spoofing);

    public void OnVariation(double radians) => Leg.Variation.StatedRadians = radians;

    public void OnHeading(in HeadingReading reading)
    {
        Talker talker = Talker;
        Leg.Note(talker.IsEcho ? talker.CopyFate!.Value : Fate.Duplicate);
        if (talker.IsEcho) return;
        if (reading.Origin <= HeadingOrigin.True && talker == (firstCompass ?? talker)) compassSeconds = Now;
        if (reading.Origin == HeadingOrigin.WithAttitude && !talker.IsDeclared && talker.Tag == (firstCompass ?? talker).Tag)
        {
            // A maker's sentence has no talker. Its heading is that of the source's compass, which may give it in HDT as well.
            if (Now - compassSeconds > 5)
                talkers.DeviceOf(firstCompass, firstCompass).Compass.Take(reading with { Origin = HeadingOrigin.True });
            return;
        }

        // A log that repeats a heading does not become the source's first compass.
        Talker? ignored = null;
        talkers.Admit(talker, ref reading.Origin == HeadingOrigin.Repeated ? ref ignored : ref firstCompass)?.Compass
            .Take(reading.Origin == HeadingOrigin.WithAttitude ? reading with { Origin = HeadingOrigin.True } : reading);
    }

    public void OnTurnRate(double radiansPerSecond)
    {
        Leg.Note(Fate.Duplicate);
        talkers.DeviceOf(Message.Device is null ? firstCompass : Talker, firstCompass).Compass.TakeTurnRate(radiansPerSecond);
    }

    public void OnSpeed(in SpeedReading reading)
    {
        Leg.Note(Fate.Duplicate);
        talkers.Admit(Talker, ref firstLog)?.Log.Take(reading);
    }

    public void OnLine(in LineReading reading) => Lines.Take(reading);

    public void OnRadarTrack(in RadarTrackReading reading) => LinesDevice.Radar.Take(reading);

    public void OnRadarTrackLost(ReadOnlySpan<byte> number, ReadOnlySpan<byte> name) => LinesDevice.HeardRadar?.Lose(number, name);

    public void OnAid(in AidReading reading) => Leg.Marks.Aids.Take(reading, Now);

    public void OnTimeDifference(in TimeDifferenceReading reading) => Lines.Take(reading);

    public void OnLane(in LaneReading reading) => Lines.Take(reading);

    public void OnTransponder(in TransponderReading reading) => Lines.Take(reading);

    public void OnAttitude(in AttitudeReading reading)
    {
        if (!Leg.Attitude.Admits(Sender, Now)) return;
        attitude = (reading.PitchRadians ?? attitude.Pitch, reading.RollRadians ?? attitude.Roll);
        Leg.Navigator.AddAttitude(Now, attitude.Pitch, attitude.Roll);
        Leg.Options.Observer?.OnAttitude(Now, attitude.Pitch, attitude.Roll);
    }

    public void OnWind(in WindReading reading)
    {
        if (Leg.Wind.Admits(Sender, Now)) Leg.Navigator.AddWind(Now, reading.AngleRadians);
    }

    public void OnDepth(in DepthReading reading)
    {
        if (reading.IsDpt) dptSeconds = Now;
        else if (Now - dptSeconds < 5) return;
        Leg.Options.Observer?.OnDepth(Now, Talker.DeclaredName ?? source, reading);
        Leg.Sounder?.Take(Leg.DeviceNamed(Talker.DeclaredName ?? source), reading);
    }
}
