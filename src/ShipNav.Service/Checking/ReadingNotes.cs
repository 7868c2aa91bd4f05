using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Service.Checking;

/// <summary>Notes what kinds of reading a source gives, when they say that they held, and what the configuration lacks for them.</summary>
internal sealed class ReadingNotes(NavigationSettings settings, SourceSettings source) : IReadingSink, IAidSink, ISignalSink
{
    private readonly MarkCatalogue marks = new(settings.Marks, settings.AllMarks);

    private const int MostRemarks = 10;

    public SortedSet<string> Kinds { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Remarks { get; } = new(StringComparer.Ordinal);

    /// <summary>The last time of day stated; the caller clears it between lines.</summary>
    public double? TimeOfDay { get; set; }

    public void OnPosition(in PositionReading reading) => Note("position", reading.TimeOfDay);

    public void OnNoPosition(in NoPositionReading reading) => Remark("The receiver says that it has no position. Check its antenna.");

    public void OnVelocity(in VelocityReading reading) => Note("course and speed", reading.TimeOfDay);

    public void OnAccuracy(in AccuracyReading reading) => Note("accuracy");

    public void OnDate(in DateReading reading) => Note("date", reading.TimeOfDay);

    public void OnDatum(in DatumReading reading)
    {
        if (reading.Datum == Datum.Unknown) Remark("Its positions are on a datum that cannot be converted. Set the receiver to WGS 84.");
    }

    public void OnHeading(in HeadingReading reading) => Note(reading.IsMagnetic ? "magnetic heading" : "true heading");

    public void OnVariation(double radians) => Note("variation");

    public void OnTurnRate(double radiansPerSecond) => Note("rate of turn");

    public void OnSpeed(in SpeedReading reading) => Note(reading.IsOverGround ? "speed over the bottom" : "speed through the water");

    public void OnLine(in LineReading reading)
    {
        Note(reading.IsRadarTarget ? "radar targets" : "lines of position", reading.TimeOfDay);
        if (reading.IsRadarTarget) return;

        if (reading.Mark.IsEmpty && source.Mark is null) Remark("Its telegrams name no mark. Give the source a Mark.");
        Expect(reading.Mark);
        Expect(reading.SecondMark);
    }

    public void OnTimeDifference(in TimeDifferenceReading reading)
    {
        Note("Loran-C time differences");
        if (reading.Chain is { } chain ? !settings.Chains.ContainsKey(chain) : settings.Chains.Count == 0)
            Remark($"Its chain{(reading.Chain is null ? "" : $" {reading.Chain}")} is not under Chains, so it is not used.");
    }

    public void OnLane(in LaneReading reading)
    {
        Note("lane counts", reading.TimeOfDay);
        string pattern = MarkNames.Text(reading.Pattern);
        if (!settings.Lanes.ContainsKey(pattern)) Remark($"The pattern {Spelling.Quote(pattern)} is not under Lanes, so it is not used.");
    }

    public void OnTransponder(in TransponderReading reading)
    {
        Note("transponder positions", reading.TimeOfDay);
        Expect(reading.Mark);
    }

    public void OnAttitude(in AttitudeReading reading) => Note("pitch and roll");

    public void OnWind(in WindReading reading) => Note("wind");

    public void OnDepth(in DepthReading reading) => Note("depth");

    public void OnAid(in AidReading reading) => Note(reading.IsBaseStation ? "AIS base stations" : "AIS aids to navigation");

    public void OnSatellites(ReadOnlySpan<SatelliteReading> satellites) => Note("satellites");

    public void OnSatellitesUsed(ReadOnlySpan<SatelliteId> satellites) => Note("satellites");

    public void OnHeight(double metres)
    {
    }

    public void OnDetectors(DetectorState? jamming, DetectorState? spoofing) => Note("jamming and spoofing detectors");

    private void Note(string kind, double? timeOfDay = null)
    {
        Kinds.Add(kind);
        TimeOfDay = timeOfDay ?? TimeOfDay;
    }

    private void Expect(ReadOnlySpan<byte> mark)
    {
        string name = MarkNames.Text(mark);
        if (name.Length > 0 && marks.Find(mark) is null) Remark($"The mark {Spelling.Quote(name)} is not under Marks.");
    }

    private void Remark(string text)
    {
        if (Remarks.Count < MostRemarks) Remarks.Add(text);
    }
}
