using System.Runtime.InteropServices;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Smoothing;

/// <summary>The adjustment of all stages together, by a backward pass over what one or more navigators recorded in turn.</summary>
/// <remarks>
/// Its memory does not grow with the voyage; the streams do, by some kilobytes an epoch. Where the navigator fell back on another
/// solution or restarted, the stages before and after are adjusted apart.
/// </remarks>
/// <param name="stages">A seekable stream for the stages.</param>
/// <param name="results">Another, for the results, which are found last first.</param>
public sealed class Smoother(Stream stages, Stream results)
{
    private const int EstimateLength = 10;
    private const int Figures = 7;

    private readonly BlockStack blocks = new(stages);

    /// <summary>
    /// Once all stages are in: one estimate for each call of <see cref="Navigator.Advance"/>, in order; null where it gave none.
    /// </summary>
    public IEnumerable<Estimate?> Smooth()
    {
        var done = new BlockStack(results);
        var adjoint = new Adjoint();
        List<double> numbers = [];
        while (blocks.TryPop(out ReadOnlySpan<double> block))
        {
            while (!block.IsEmpty)
            {
                var code = (Tape.Code)block[^1];
                int length = (int)block[^2];
                ReadOnlySpan<double> step = block[^(length + 2)..^2];
                block = block[..^(length + 2)];
                if (code != Tape.Code.Epoch)
                {
                    adjoint.Undo(code, step);
                    continue;
                }

                numbers.Clear();
                if (!step.IsEmpty) Write(Correct(Read(step), step[EstimateLength..], adjoint), numbers);
                done.Push(CollectionsMarshal.AsSpan(numbers));
            }
        }

        while (done.TryPop(out ReadOnlySpan<double> stored)) yield return stored.IsEmpty ? null : Read(stored);
    }

    /// <summary>A tape for the next navigator.</summary>
    internal Tape Begin()
    {
        var tape = new Tape(blocks);
        tape.Break();
        return tape;
    }

    // In this scratch form only, NaN stands for what is absent.
    internal static void Write(Estimate estimate, List<double> numbers) => numbers.AddRange(
    [
        estimate.Position.LatitudeRadians, estimate.Position.LongitudeRadians,
        estimate.Covariance.NorthNorth, estimate.Covariance.NorthEast, estimate.Covariance.EastEast,
        estimate.Velocity?.North ?? double.NaN, estimate.Velocity?.East ?? double.NaN, estimate.HeadingRadians ?? double.NaN,
        estimate.Current?.North ?? double.NaN, estimate.Current?.East ?? double.NaN,
    ]);

    private static Estimate Read(ReadOnlySpan<double> n) => new(
        new(n[0], n[1]),
        new(n[2], n[3], n[4]),
        double.IsNaN(n[5]) ? null : new NorthEast(n[5], n[6]),
        double.IsNaN(n[7]) ? null : n[7],
        double.IsNaN(n[8]) ? null : new NorthEast(n[8], n[9]));

    private static Estimate Correct(Estimate live, ReadOnlySpan<double> rows, Adjoint adjoint)
    {
        int size = rows.Length / Figures;
        Span<double> by = stackalloc double[Figures];
        for (int i = 0; i < Figures; i++) by[i] = adjoint.Correction(rows.Slice(i * size, size));
        ReadOnlySpan<double> north = rows[..size];
        ReadOnlySpan<double> east = rows.Slice(size, size);
        var gained = new PositionCovariance(adjoint.Reduction(north, north), adjoint.Reduction(north, east), adjoint.Reduction(east, east));
        PositionCovariance covariance = live.Covariance + (-1 * gained);

        // After hours of dead reckoning the difference can drown in rounding; the live figure is then kept, as it errs on the safe side.
        bool isPositive = covariance.NorthNorth > 0
            && covariance.NorthNorth * covariance.EastEast > covariance.NorthEast * covariance.NorthEast;
        return new(
            live.Position.Move(new(by[0], by[1])),
            isPositive ? covariance : live.Covariance,
            live.Velocity + new NorthEast(by[5], by[6]),
            live.HeadingRadians is double heading ? Angles.Compass(heading + by[2]) : null,
            live.Current + new NorthEast(by[3], by[4]));
    }
}
