using System.Text;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation;

/// <summary>Turns instruments' lines into fix records, exactly as the service does.</summary>
/// <remarks>
/// It reads no clock and does no I/O. Give it everything in order of arrival, from one thread at a time. A line that cannot be read is
/// skipped. Records come out of whichever call takes the time past their epoch, so call <see cref="Tick"/> while the feeds are silent.
/// </remarks>
public sealed class ShipNavigator
{
    private readonly Pipeline pipeline;
    private readonly List<LineModelFactory> factories = [];

    /// <summary>Makes a navigator that has heard nothing yet.</summary>
    /// <param name="settings">The ship's instruments, marks and limits.</param>
    /// <param name="onFix">Takes the record of each epoch.</param>
    public ShipNavigator(ShipSettings settings, Action<FixRecord> onFix) => pipeline = new(settings.Navigation, new(), (record, isEpoch) =>
    {
        if (isEpoch) onFix(record.Checked());
    });

    /// <summary>Takes a sentence or a telegram from a source, without its line end.</summary>
    public void Add(DateTimeOffset arrival, string source, ReadOnlySpan<byte> line) =>
        pipeline.Line(arrival.ToUnixTimeMilliseconds(), source, line);

    /// <inheritdoc cref="Add(DateTimeOffset, string, ReadOnlySpan{byte})"/>
    public void Add(DateTimeOffset arrival, string source, string line) => Add(arrival, source, Encoding.UTF8.GetBytes(line));

    /// <summary>Takes a line of position of your own kind, which held when it arrived.</summary>
    /// <exception cref="ArgumentException">
    /// The value or the sigma is not a usable number, or this is the 101st different <see cref="LineModelFactory"/>.
    /// </exception>
    public void Add(DateTimeOffset arrival, string source, CustomLine line)
    {
        const int MostKinds = 100;
        if (!double.IsFinite(line.Value) || line.Sigma is not (null or (> 0 and < double.PositiveInfinity)))
            throw new ArgumentException("The value must be finite, and a sigma above zero.", nameof(line));
        if (!factories.Contains(line.Factory))
        {
            if (factories.Count == MostKinds) throw new ArgumentException("Use one factory for all lines of a kind.", nameof(line));
            factories.Add(line.Factory);
        }

        pipeline.DeviceAt(arrival.ToUnixTimeMilliseconds(), source)?.Lines.Take(
            factories.IndexOf(line.Factory),
            setup => line.Factory(setup.Source, setup.Mark, setup.Second),
            (line.Mark, line.SecondMark),
            line.Value,
            line.Sigma);
    }

    /// <summary>Lets time pass with no line.</summary>
    public void Tick(DateTimeOffset now) => pipeline.Tick(now.ToUnixTimeMilliseconds());

    /// <summary>Gives the records that a log's last lines belong to.</summary>
    public void Finish() => pipeline.Finish();

    /// <summary>Adds a mark, or replaces one that was added before.</summary>
    /// <returns>False if the settings have a mark of this name, or 10,000 have been added.</returns>
    public bool SetMark(Mark mark) => pipeline.Marks.Set(mark);

    /// <summary>Removes a mark that was added. Later lines to it go unused.</summary>
    public void RemoveMark(string name) => pipeline.Marks.Remove(name);
}
