using System.Runtime.InteropServices;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Sequential;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Smoothing;

/// <summary>Closes each epoch on the tape with what was published, and each published figure's covariance with every unknown.</summary>
internal sealed class EpochRecorder
{
    private readonly List<double> numbers = [];
    private readonly Row row = new();
    private readonly double[] scratch = Cofactors.NewVector();

    public void Record(Estimate? estimate, ShipState ship)
    {
        if (ship.Solution.Tape is not Tape tape) return;
        numbers.Clear();
        if (estimate is not null)
        {
            Cofactors q = ship.Solution.Q;
            Smoother.Write(estimate, numbers);
            foreach (int index in (ReadOnlySpan<int>)[North, East, Heading, CurrentNorth, CurrentEast]) numbers.AddRange(q.RowOf(index));
            foreach (NorthEast axis in (ReadOnlySpan<NorthEast>)[new(1, 0), new(0, 1)])
            {
                ship.AddVelocity(row.Clear(), ship.PoseAt(0, default), axis);
                q.Multiply(row, scratch);
                numbers.AddRange(scratch.AsSpan(0, q.Size));
            }
        }

        tape.Epoch(CollectionsMarshal.AsSpan(numbers));
    }
}
