using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>How far a mark that has a sigma lies from its listed place.</summary>
internal sealed class MarkErrors(Bias north, Bias east)
{
    /// <summary>From slack water to the full stream.</summary>
    private const double SwingSeconds = 3 * Bias.Hour;

    /// <summary>The errors of a mark, shared by all who observe it; null if it has no sigma.</summary>
    public static MarkErrors? Of(Mark mark, Unknowns unknowns)
    {
        if (mark.SigmaMetres == 0) return null;
        Bias[] shifts = unknowns.SharedBy(mark, static mark => [Shift(mark, "shift north"), Shift(mark, "shift east")]);
        return new(shifts[0], shifts[1]);
    }

    public void Need(Unknowns unknowns)
    {
        unknowns.Need(north);
        unknowns.Need(east);
    }

    public NorthEast ShiftIn(ShipState ship) => new(ship.ValueOf(north), ship.ValueOf(east));

    public double Include(Row row, ShipState ship, NorthEast gradient) =>
        ship.Include(row, north, gradient.North) + ship.Include(row, east, gradient.East);

    private static Bias Shift(Mark mark, string name) =>
        new(mark.Name, name, ObservationUnit.Metres, mark.SigmaMetres, mark.IsAfloat ? SwingSeconds : Bias.Constant, BiasLife.Locality);
}
