using System.Runtime.CompilerServices;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Pilotage;

/// <summary>How the radar's picture lies on the chart, as far as the pairs of track and mark taken so far show.</summary>
/// <remarks>
/// An echo at z lies on the chart at p + z + θ z⊥ + i ẑ + s z, with the radar's place p, a rotation θ, an index error i and a scale
/// error s. Pairs are added by Kalman updates. The sum of their normalised innovations is then the χ² of all of them together, which is
/// the test of joint compatibility (Neira and Tardós). The place has no prior, so GNSS has no say in it.
/// </remarks>
internal struct Registration
{
    private const int Count = 5, Rotation = 2, Index = 3, Scale = 4;
    private const double UnknownPlaceVariance = 1e9;

    private Vector x;
    private Matrix q;

    /// <summary>Where the radar is, on the field's plane.</summary>
    public readonly NorthEast Place => new(x[0], x[1]);

    public readonly PositionCovariance Covariance => new(q[0], q[1], q[Count + 1]);

    /// <summary>The registration that one pair gives.</summary>
    public static Registration From(Echo echo, FieldMark mark)
    {
        Registration first = default;
        NorthEast place = mark.Place - echo.Offset;
        (first.x[0], first.x[1], first.x[Rotation]) = (place.North, place.East, mark.NorthRadians);
        first.q[0] = first.q[Count + 1] = UnknownPlaceVariance;
        first.q[Rotation * (Count + 1)] = Math.Pow(PilotageParameters.RotationSigmaRadians, 2);
        first.q[Index * (Count + 1)] = Math.Pow(RadarErrors.IndexSigmaMetres, 2);
        first.q[Scale * (Count + 1)] = Math.Pow(RadarErrors.ScaleSigma, 2);
        first.Add(echo, mark);
        return first;
    }

    /// <summary>Where on the plane an echo lies, with all its errors.</summary>
    public readonly Footprint Locate(Echo echo)
    {
        (NorthEast place, PositionCovariance covariance) = Project(echo.Offset, out _, out _);
        return new(place, covariance + echo.Covariance);
    }

    public void Add(Echo echo, FieldMark mark) => Update(echo, mark, 1);

    /// <summary>The registration that the other pairs give. An update with the covariance negated undoes one.</summary>
    public readonly Registration Without(Echo echo, FieldMark mark)
    {
        Registration rest = this;
        rest.Update(echo, mark, -1);
        return rest;
    }

    private void Update(Echo echo, FieldMark mark, double sign)
    {
        (NorthEast place, PositionCovariance own) = Project(echo.Offset, out Vector north, out Vector east);
        (double nn, double ne, double ee) = own + (sign * (echo.Covariance + mark.Covariance));
        double perDeterminant = 1 / ((nn * ee) - (ne * ne));
        NorthEast residual = mark.Place - place;
        for (int i = 0; i < Count; i++)
        {
            double byNorth = ((north[i] * ee) - (east[i] * ne)) * perDeterminant;
            double byEast = ((east[i] * nn) - (north[i] * ne)) * perDeterminant;
            x[i] += (byNorth * residual.North) + (byEast * residual.East);
            for (int j = i; j < Count; j++) q[(j * Count) + i] = q[(i * Count) + j] -= (byNorth * north[j]) + (byEast * east[j]);
        }
    }

    /// <summary>With H the derivatives of an echo's place on the plane: that place, H Q Hᵀ, and the two columns of Q Hᵀ.</summary>
    private readonly (NorthEast, PositionCovariance) Project(NorthEast z, out Vector north, out Vector east)
    {
        (NorthEast turn, NorthEast unit) = (z.Right, 1 / Math.Max(z.Length, 1) * z);
        (north, east) = (default, default);
        for (int i = 0, row = 0; i < Count; i++, row += Count)
        {
            north[i] = q[row] + (q[row + Rotation] * turn.North) + (q[row + Index] * unit.North) + (q[row + Scale] * z.North);
            east[i] = q[row + 1] + (q[row + Rotation] * turn.East) + (q[row + Index] * unit.East) + (q[row + Scale] * z.East);
        }

        (NorthEast first, NorthEast second) = (Times(north), Times(east));
        return (z + Times(x), new(first.North, first.East, second.East));

        NorthEast Times(in Vector v) => new NorthEast(v[0], v[1]) + (v[Rotation] * turn) + (v[Index] * unit) + (v[Scale] * z);
    }

    [InlineArray(Count)]
    private struct Vector
    {
        private double first;
    }

    [InlineArray(Count * Count)]
    private struct Matrix
    {
        private double first;
    }
}

/// <summary>A place on a field's plane with its covariance.</summary>
internal readonly record struct Footprint(NorthEast Place, PositionCovariance Covariance)
{
    /// <summary>χ² of a mark's distance from it.</summary>
    public double Test(FieldMark mark) => (Covariance + mark.Covariance).NormalisedSquare(mark.Place - Place);

    /// <summary>The logarithm of the normal density, per square metre, with which it meets another uncertain place.</summary>
    public double LogDensity(NorthEast place, PositionCovariance covariance)
    {
        PositionCovariance sum = Covariance + covariance;
        double determinant = (sum.NorthNorth * sum.EastEast) - (sum.NorthEast * sum.NorthEast);
        return -(sum.NormalisedSquare(place - Place) / 2) - Math.Log(Math.Tau * Math.Sqrt(determinant));
    }
}
