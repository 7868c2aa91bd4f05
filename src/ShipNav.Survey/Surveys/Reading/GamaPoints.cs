using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>The points of a GNU Gama file, where several elements may each tell part of one point.</summary>
internal sealed class GamaPoints(Axes axes)
{
    /// <summary>In a free datum, the sigma of a point that should count for nothing beside a constrained one, whose sigma is 1 m.</summary>
    private const double LooseSigmaMetres = 1e3;

    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>Whether a point takes part in the plane adjustment; null if the file does not have it.</summary>
    public bool? IsActive(string name) =>
        entries.TryGetValue(name, out Entry? entry) ? entry.IsFixed || entry.IsAdjusted || entry.Covariance is not null : null;

    public void ReadPoint(GamaElement point)
    {
        string name = point.Required("id");
        if (!entries.TryGetValue(name, out Entry? entry)) entries[name] = entry = new(point.Origin);
        if (point["x"] is not null || point["y"] is not null) entry.Place = axes.ToPlane(point.Number("x"), point.Number("y"));
        if (point["z"] is not null) entry.HeightMetres = point.Number("z");
        entry.IsFixed |= point["fix"]?.Contains("xy", StringComparison.OrdinalIgnoreCase) == true;
        entry.IsAdjusted |= point["adj"]?.Contains("xy", StringComparison.OrdinalIgnoreCase) == true;
        entry.IsConstrained |= point["adj"]?.Contains("XY", StringComparison.Ordinal) == true;
    }

    /// <summary>Reads observed coordinates. Their covariances are in mm², and those with heights are not needed.</summary>
    public void ReadCoordinates(GamaElement group)
    {
        GamaElement[] points = [.. group.Children.Where(child => child.Tag == "point")];
        foreach (GamaElement point in points) ReadPoint(point);
        (string Name, char Axis)[] rows =
            [.. points.SelectMany(point => "xyz".Where(axis => point[$"{axis}"] is not null).Select(axis => (point.Required("id"), axis)))];
        double[][] band = group.Band(rows.Length) ?? throw group.Origin.Error("<coordinates> has no <cov-mat>.");
        foreach ((int i, (string name, char axis)) in rows.Index().Where(row => row.Item.Axis != 'z'))
        {
            if (band[i].Where((value, k) => value != 0 && rows[i + k].Axis != 'z' && rows[i + k].Name != name).Any())
                throw group.Origin.Error("the coordinates of different points are correlated, which ShipNav cannot take.");
            if (axis != 'x') continue;

            (double xx, double xy, double yy) = (1e-6 * band[i][0], 1e-6 * band[i].ElementAtOrDefault(1), 1e-6 * band[i + 1][0]);
            if (!(xx > 0 && xx * yy > xy * xy) || entries[name].Covariance is not null)
                throw group.Origin.Error($"{Spelling.Quote(name)} needs one covariance, and it must be positive definite.");
            double across = xy * ((axes.X.North * axes.Y.East) + (axes.X.East * axes.Y.North));
            entries[name].Covariance = axes.X.North != 0 ? new(xx, across, yy) : new(yy, across, xx);
        }
    }

    /// <summary>Adds the points that are observed to the survey, and says whether it is free.</summary>
    /// <remarks>
    /// Gama holds a lone fixed point and lets the constrained ones settle the rest. Here that point outweighs them instead.
    /// </remarks>
    public void AddTo(SurveyDraft draft, IReadOnlySet<string> seen)
    {
        (string Name, Entry Entry)[] used = [.. entries.Where(pair => seen.Contains(pair.Key)).Select(pair => (pair.Key, pair.Value))];
        bool hasConstraints = used.Any(each => each.Entry is { IsConstrained: true, IsFixed: false });
        int held = used.Count(each => each.Entry.IsFixed), observed = used.Count(each => each.Entry.Covariance is not null);
        draft.IsFree = observed == 0 && (held == 0 || (held == 1 && hasConstraints));
        foreach ((string name, Entry entry) in used)
        {
            if (entry is { IsFixed: true, Place: null }) throw entry.Origin.Error($"{Spelling.Quote(name)} is fixed, so it needs x and y.");
            if (entry.Place is { } place && draft.Options.Grid is { } grid && !grid.Covers(place))
                throw entry.Origin.Error($"this place lies far outside {grid.Name}. Check the grid and axes-xy.");
            PointRole role = entry.IsFixed ? PointRole.Fixed : entry.Covariance is null ? PointRole.Unknown : PointRole.Observed;
            double datumSigma = entry.IsFixed ? 1 / LooseSigmaMetres : entry.IsConstrained || !hasConstraints ? 1 : LooseSigmaMetres;
            var point = new NetworkPoint(name, role, entry.Place is { } at ? Site.OnPlane(at) : null)
            {
                Covariance = draft.IsFree ? PositionCovariance.FromSigma(datumSigma) : entry.Covariance,
                HeightMetres = entry.HeightMetres ?? 0,
                HasHeight = entry.HeightMetres is not null,
            };
            draft.Add(point, entry.Origin);
        }

        string[] idle =
            [.. entries.Where(pair => pair.Value.IsAdjusted && !seen.Contains(pair.Key)).Select(pair => Spelling.Quote(pair.Key))];
        if (idle.Length > 0) draft.Warnings.Add($"These points have no observation in the plane, and are left out: {Keywords.Some(idle)}.");
    }

    private sealed record Entry(Origin Origin)
    {
        public NorthEast? Place { get; set; }

        public double? HeightMetres { get; set; }

        public PositionCovariance? Covariance { get; set; }

        public bool IsFixed { get; set; }

        public bool IsAdjusted { get; set; }

        public bool IsConstrained { get; set; }
    }
}
