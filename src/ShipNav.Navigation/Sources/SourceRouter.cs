using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Sources;

/// <summary>Hands each reading of one source to the part of the instrument that it belongs to.</summary>
internal sealed class SourceRouter : IReadingSink, IAidSink
{
    private readonly string source;
    private readonly LineDecoder decoder;
    private readonly Talkers talkers;
    private readonly Receivers receivers;
    private Talker? firstCompass;
    private Talker? firstLog;
    private Talker? firstLines;
    private (double Pitch, double Roll) attitude;
    private double dptSeconds = double.NegativeInfinity;

    public SourceRouter(string source, LineDecoder decoder, Leg leg, SourceRouter? previous)
    {
        (this.source, this.decoder, Leg) = (source, decoder, leg);
        talkers = new(source, leg);
        receivers = new(talkers);

        // A receiver stays on its datum from one leg to the next, and may not say so again for a while.
        foreach (Talker talker in previous?.talkers.Known ?? [])
        {
            if (talker.Datum is not null) talkers.Find(talker.TagBytes, talker.LetterBytes).Datum = talker.Datum;
        }
    }

    public Leg Leg { get; }

    private double Now => Leg.Time.NowSeconds;

    private Talker Talker => talkers.Find(decoder.TagSource, decoder.Talker);

    /// <summary>Lines of position are one instrument's unless a TAG or the configuration parts them.</summary>
    private Device LinesDevice
    {
        get
        {
            Talker talker = Talker;
            firstLines ??= talker;
            return talkers.DeviceOf(talker.IsDeclared || talker.Tag != firstLines.Tag ? talker : firstLines, firstLines);
        }
    }

    private LineReader Lines => LinesDevice.Lines;

    public void OnPosition(in PositionReading reading)
    {
        bool isMadeOfLines = reading.Quality == PositionQuality.Hyperbolic && firstLines is not null && Lines.GivesHyperbolicLines;
        if (isMadeOfLines) receivers.Of(Talker)?.YieldToLines();
        else receivers.Take(Talker, reading, Now);
    }

    public void OnNoPosition(in NoPositionReading reading) =>
        receivers.TakeNoPosition(Talker, isDenial: reading.TimeOfDay is not null && decoder.Formatter.SequenceEqual("GGA"u8), Now);

    public void OnVelocity(in VelocityReading reading)
    {
        // A hyperbolic receiver's course and speed are only its own positions, differenced over minutes.
        bool isHyperbolicTalker = decoder.Talker.SequenceEqual("LC"u8) || decoder.Talker.SequenceEqual("DE"u8);
        if (!isHyperbolicTalker && !decoder.Formatter.SequenceEqual("RMA"u8)) receivers.Of(Talker)?.Take(reading);
    }

    public void OnAccuracy(in AccuracyReading reading) => receivers.Of(Talker)?.Take(reading);

    public void OnDate(in DateReading reading) => receivers.Of(Talker)?.Take(reading);

    public void OnDatum(in DatumReading reading) => Talker.Datum = reading;

    public void OnVariation(double radians) => Leg.Variation.StatedRadians = radians;

    public void OnHeading(in HeadingReading reading)
    {
        // A log that repeats a heading does not become the source's first compass.
        Talker? ignored = null;
        talkers.Admit(Talker, ref reading.Origin == HeadingOrigin.Repeated ? ref ignored : ref firstCompass)?.Compass.Take(reading);
    }

    public void OnTurnRate(double radiansPerSecond) =>
        talkers.DeviceOf(firstCompass, firstCompass).Compass.TakeTurnRate(radiansPerSecond);

    public void OnSpeed(in SpeedReading reading) => talkers.Admit(Talker, ref firstLog)?.Log.Take(reading);

    public void OnLine(in LineReading reading) => Lines.Take(reading);

    public void OnRadarTrack(in RadarTrackReading reading) => LinesDevice.Radar.Take(reading);

    public void OnRadarTrackLost(ReadOnlySpan<byte> number, ReadOnlySpan<byte> name) => LinesDevice.HeardRadar?.Lose(number, name);

    public void OnAid(in AidReading reading) => Leg.Marks.Aids.Take(reading, Now);

    public void OnTimeDifference(in TimeDifferenceReading reading) => Lines.Take(reading);

    public void OnLane(in LaneReading reading) => Lines.Take(reading);

    public void OnTransponder(in TransponderReading reading) => Lines.Take(reading);

    public void OnAttitude(in AttitudeReading reading)
    {
        attitude = (reading.PitchRadians ?? attitude.Pitch, reading.RollRadians ?? attitude.Roll);
        if (!Leg.Attitude.Admits(this, Now)) return;
        Leg.Navigator.AddAttitude(Now, attitude.Pitch, attitude.Roll);
        Leg.Options.Observer?.OnAttitude(Now, attitude.Pitch, attitude.Roll);
    }

    public void OnWind(in WindReading reading)
    {
        if (Leg.Wind.Admits(this, Now)) Leg.Navigator.AddWind(Now, reading.AngleRadians);
    }

    public void OnDepth(in DepthReading reading)
    {
        if (reading.IsDpt) dptSeconds = Now;
        else if (Now - dptSeconds < 5) return;
        Leg.Options.Observer?.OnDepth(Now, Talker.DeclaredName ?? source, reading);
    }
}
