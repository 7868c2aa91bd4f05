using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>An instrument's lines of position: finds their marks, their times and their models.</summary>
internal sealed class LineReader(Device device)
{
    /// <summary>Kinds of line beside those of <see cref="LineKind"/>, for the key of a slot.</summary>
    private const int Loran = 100, Lane = 101, ShortBaseline = 102, UserDefined = 200;

    private const double RecentSeconds = 30;

    private readonly Leg leg = device.Leg;
    private readonly LineSlots slots = new();
    private readonly LineTiming timing = new(device);
    private SextantReader? sextant;
    private Pulse? pulse;
    private Pulse? ratePulse;
    private double glcSeconds = double.NegativeInfinity;
    private double hyperbolicSeconds = double.NegativeInfinity;

    /// <summary>Whether it is giving hyperbolic lines that can be used, so that the position made of them must not be used too.</summary>
    public bool GivesHyperbolicLines => Now - hyperbolicSeconds < RecentSeconds;

    /// <summary>Whether it has ever given the navigator a line.</summary>
    public bool HasObserved { get; private set; }

    private double Now => leg.Time.NowSeconds;

    private NavigationSettings Settings => leg.Settings;

    private SigmaSettings Sigma => device.Settings.Sigma;

    public void Take(in LineReading reading)
    {
        if (reading.Kind == LineKind.Altitude)
        {
            (sextant ??= leg.Add(new SextantReader(device))).Take(reading);
            return;
        }

        if (reading.Kind == LineKind.RangeRate)
        {
            TakeRangeRate(reading);
            return;
        }

        if (!slots.TryFind((int)reading.Kind, reading.Mark, reading.SecondMark, out LineSlot slot) || IsStale(slot)) Fill(slot, reading);
        if (slot.Model is null && leg.Options.Observer is null) return;

        bool mayBeByEye = LineDescriptor.Of(reading.Kind).MayBeByEye;
        if (timing.Resolve(reading.TimeOfDay, slot, mayBeByEye) is not double seconds) return;
        if (!Observe(slot, seconds, reading.Value, reading.Sigma)) return;
        leg.Options.Observer?.OnSighting(new(
            seconds, device.Name, reading.Kind, slot.Names.Mark, slot.Names.Second, reading.Value, reading.Sigma, IsRadarTarget: false));
    }

    /// <summary>A time difference. RMA names no chain, so it serves only where there is one chain and no GLC.</summary>
    public void Take(in TimeDifferenceReading reading)
    {
        if (reading.Chain is not null) glcSeconds = Now;
        else if (Settings.Chains.Count != 1 || Now - glcSeconds < RecentSeconds) return;
        int number = reading.Chain ?? Settings.Chains.Keys.First();
        ChainSettings? chain = Settings.Chains.GetValueOrDefault(number);
        if ((reading.Chain is null ? SecondaryGiving(reading.Microseconds, chain!) : reading.Index) is not int index) return;
        if (!slots.TryFind(Loran, [(byte)index], [(byte)(number / 100), (byte)(number % 100)], out LineSlot slot))
        {
            if (chain is null || index >= chain.Secondaries.Count)
            {
                leg.Options.NoteUnknown(device.Name, $"chain {number}, secondary {index + 1}");
                return;
            }

            (Mark secondary, double delay) = chain.Secondaries[index];
            slot.Model = new LoranModel(
                device.Instrument, chain.Master, secondary, delay, chain.LandDelaySigmaMicroseconds, Sigma.TimeDifferenceMicroseconds);
        }

        if (slot.Model is not null) hyperbolicSeconds = Now;
        Observe(slot, Now, reading.Microseconds, null);
    }

    public void Take(in LaneReading reading)
    {
        if (!slots.TryFind(Lane, reading.Pattern, [], out LineSlot slot))
        {
            LaneSettings? made = slot.Lanes = Settings.Lanes.GetValueOrDefault(MarkNames.Text(reading.Pattern));
            if (made is null) leg.Options.NoteUnknown(device.Name, $"lane pattern {MarkNames.Text(reading.Pattern)}");
            slot.Model = made is null
                ? null
                : new LaneModel(device.Instrument, made.Master, made.Slave, made.WidthMetres, reading.RepeatLanes, Sigma.RangeMetres);
        }

        if (slot.Lanes is not LaneSettings lanes || timing.Resolve(reading.TimeOfDay, slot) is not double seconds) return;
        hyperbolicSeconds = Now;
        Observe(slot, seconds, (reading.Lanes - lanes.OffsetLanes) * lanes.WidthMetres, null);
    }

    /// <summary>The level vector to a transponder is two lines, one for each axis.</summary>
    public void Take(in TransponderReading reading)
    {
        NorthEast level = reading.RangeMetres * NorthEast.Towards(reading.BearingRadians);
        foreach (bool across in (ReadOnlySpan<bool>)[false, true])
        {
            ReadOnlySpan<byte> axis = [(byte)(reading.IsFromBow ? 'H' : 'N'), (byte)(across ? 'Y' : 'X')];
            bool isNew = !slots.TryFind(ShortBaseline, reading.Mark, axis, out LineSlot slot) || IsStale(slot);
            if (isNew && slot.Aim(Require(reading.Mark), null, leg.Marks.Version) is Mark mark)
                slot.Model = new ShortBaselineModel(device.Instrument, mark, reading.IsFromBow, across, Sigma.RangeMetres);
            if (timing.Resolve(reading.TimeOfDay, slot) is double seconds)
                Observe(slot, seconds, across ? level.East : level.North, Sigma.RangeMetres is null ? reading.SigmaMetres : null);
        }
    }

    /// <summary>A line of a kind that a library user has defined; <paramref name="number"/> tells such kinds apart.</summary>
    public void Take(
        int number, Func<LineSetup, LineOfPosition> newModel, (string First, string? Second) names, double value, double? sigma)
    {
        (byte[] first, byte[] other) = (Encoding.UTF8.GetBytes(names.First), Encoding.UTF8.GetBytes(names.Second ?? ""));
        if (!slots.TryFind(UserDefined + number, first, other, out LineSlot slot) || IsStale(slot))
        {
            Mark? second = names.Second is null ? null : Require(other);
            if (slot.Aim(second is null && names.Second is not null ? null : Require(first), second, leg.Marks.Version) is Mark mark)
                slot.Model = newModel(new(device.Instrument, mark, second, Settings.SoundSpeedProfile));
        }

        Observe(slot, Now, value, sigma);
    }

    /// <summary>RMA does not say which secondaries it follows, but a chain is timed so that their values cannot overlap.</summary>
    /// <remarks>A time difference lies within the baseline's travel time of the emission delay.</remarks>
    private static int? SecondaryGiving(double microseconds, ChainSettings chain)
    {
        const double MarginMicroseconds = 20;
        for (int i = 0; i < chain.Secondaries.Count; i++)
        {
            (Mark secondary, double delay) = chain.Secondaries[i];
            double baseline = Ellipsoid.Wgs84.Inverse(chain.Master.Place, secondary.Place).DistanceMetres;
            if (Math.Abs(microseconds - delay) < LoranModel.TravelTime(baseline).Microseconds + MarginMicroseconds) return i;
        }

        return null;
    }

    /// <summary>A range rate comes as a line does, but it measures motion and not place.</summary>
    private void TakeRangeRate(in LineReading reading)
    {
        bool isNew = !slots.TryFind((int)reading.Kind, reading.Mark, [], out LineSlot slot) || IsStale(slot);
        if (isNew && slot.Aim(Require(reading.Mark), null, leg.Marks.Version) is Mark beacon)
            slot.RangeRate = new(device.Instrument, beacon, Settings.SoundSpeedProfile, Sigma[SigmaKey.RangeRate]);
        if (slot.RangeRate is not RangeRateModel model || leg.Options.IgnoresAcoustics) return;
        if (timing.Resolve(reading.TimeOfDay, slot) is not double seconds || !slot.Admits(seconds, leg.SpacingSeconds)) return;
        if (slot.IsDropped ??= leg.Options.Drops(model.Beacon.Name)) return;
        ratePulse ??= device.Add(new("range rate", patienceSeconds: 5, isRegular: false));
        device.Observe(model.Read(seconds, reading.Value, reading.Sigma), ratePulse);
    }

    private bool IsStale(LineSlot slot) => slot.MarksVersion != leg.Marks.Version;

    private void Fill(LineSlot slot, in LineReading reading)
    {
        Mark? mark = Require(reading.Mark);
        bool hasSecond = !reading.SecondMark.IsEmpty;
        Mark? second = hasSecond ? Require(reading.SecondMark) : null;
        string name = mark?.Name ?? MarkNames.Text(reading.Mark);
        slot.Names = (name, hasSecond ? second?.Name ?? MarkNames.Text(reading.SecondMark) : null);
        bool isWhole = mark != second && (second is not null || !hasSecond);
        if (slot.Aim(isWhole ? mark : null, second, leg.Marks.Version) is not Mark first) return;
        var setup = new LineSetup(device.Instrument, first, second, Settings.SoundSpeedProfile);
        slot.Model = LineDescriptor.Of(reading.Kind).Create(setup, Sigma, isRadar: false);
    }

    /// <summary>Gives the navigator a reading, if its slot has a model. False if it came too soon after the last.</summary>
    private bool Observe(LineSlot slot, double seconds, double value, double? sigma)
    {
        if (!slot.Admits(seconds, leg.SpacingSeconds)) return false;
        if (slot.Model is not LineOfPosition model || (leg.Options.IgnoresAcoustics && model is AcousticLine)) return true;

        // Both marks are asked after, since asking is what records that a name has been met.
        slot.IsDropped ??= leg.Options.Drops(model.Mark.Name) | (model.SecondMark is Mark second && leg.Options.Drops(second.Name));
        if (slot.IsDropped.Value) return true;
        if (device.Name != SourceNaming.Operator) pulse ??= device.Add(new("line of position", patienceSeconds: 5, isRegular: false));
        device.Observe(model.Read(seconds, value, sigma), pulse);
        HasObserved = true;
        return true;
    }

    private Mark? Require(ReadOnlySpan<byte> name)
    {
        Mark? mark = name.IsEmpty ? device.Settings.Mark : leg.Marks.Find(name);
        if (mark is null) leg.Options.NoteUnknown(device.Name, name.IsEmpty ? "a mark with no name" : $"mark {MarkNames.Text(name)}");
        return mark;
    }
}
