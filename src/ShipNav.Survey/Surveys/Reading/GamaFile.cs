using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Reads a plane network from the XML that GNU Gama's gama-local takes.</summary>
/// <remarks>Distances are metres with sigmas in mm. Angles are gon with sigmas in cc, or D-M-S with sigmas in seconds.</remarks>
internal sealed class GamaFile(SurveyDraft draft, bool isClockwise)
{
    private static readonly Dictionary<string, SurveyKind> Kinds = new()
    {
        ["distance"] = SurveyKind.Distance,
        ["direction"] = SurveyKind.Direction,
        ["angle"] = SurveyKind.Angle,
        ["azimuth"] = SurveyKind.Bearing,
    };

    private readonly List<Pending> pending = [];
    private int groups;

    public static void Read(string path, SurveyDraft draft)
    {
        GamaElement root = GamaElement.Load(path, draft.Warnings);
        if (root.Children.Where(child => child.Tag == "network").ToArray() is not [GamaElement network])
            throw root.Origin.Error("GNU Gama's input is <gama-local> with one <network> in it.");
        draft.Axes = Axes.Parse(network["axes-xy"] ?? "ne") ?? throw network.Origin.Error("axes-xy must be like 'ne', 'en' or 'sw'.");
        if (network["angles"] is not (null or "left-handed" or "right-handed"))
            throw network.Origin.Error("angles must be 'left-handed' or 'right-handed'.");

        var file = new GamaFile(draft, isClockwise: network["angles"] != "right-handed");
        var points = new GamaPoints(draft.Axes);
        foreach (GamaElement section in network.Children.Where(child => child.Tag == "points-observations"))
        {
            foreach (GamaElement element in section.Children)
            {
                if (element.Tag == "point") points.ReadPoint(element);
                else if (element.Tag == "coordinates") points.ReadCoordinates(element);
                else if (element.Tag == "obs") file.ReadGroup(element, section);
                else file.PassOver(element);
            }
        }

        file.Finish(points);
        if (draft.Observations.Count == 0)
            throw CommandException.NoResult($"{path} has no direction, angle, azimuth or distance to adjust.");
        draft.Assume("Sigmas are those stated, as with Gama's sigma-act=\"apriori\". The file's <parameters> are not used.");
    }

    /// <summary>Levelling does not touch the plane. Anything else would, so leaving it out would give another result than Gama's.</summary>
    private void PassOver(GamaElement element)
    {
        if (element.Tag is not ("height-differences" or "dh"))
        {
            throw element.Origin.Error(
                $"{Spelling.Quote($"<{element.Tag}>")} is not read. "
                + "ShipNav takes plane networks: directions, angles, azimuths, distances and coordinates.");
        }

        draft.WarnOnce($"{element.Origin}", "height differences are left out, and heights are not adjusted.");
    }

    private void ReadGroup(GamaElement group, GamaElement section)
    {
        GamaElement[] elements = [.. group.Children.Where(child => child.Tag != "cov-mat")];
        double[][]? band = group.Band(elements.Length);
        if (band?.Any(row => row.Skip(1).Any(value => value != 0)) == true)
            throw group.Origin.Error("these observations are correlated, which ShipNav cannot take.");

        int? set = elements.Any(element => element.Tag == "direction") ? groups++ : null;
        foreach ((int i, GamaElement element) in elements.Index())
        {
            if (!Kinds.TryGetValue(element.Tag, out SurveyKind kind))
            {
                PassOver(element);
                continue;
            }

            string at = element["from"] ?? group["from"] ?? element.Required("from");
            string[] names = kind == SurveyKind.Angle ? [at, element.Required("bs"), element.Required("fs")] : [at, element.Required("to")];
            var blank = new NetworkObservation(kind, 0, 0, 0, 0) { Set = kind == SurveyKind.Direction ? set : null };
            pending.Add(
                ReadValue(element, section, blank, band is null ? null : Math.Sqrt(Math.Max(0, band[i][0]))) with { Names = names });
        }
    }

    private Pending ReadValue(GamaElement element, GamaElement section, NetworkObservation blank, double? sigmaOfMatrix)
    {
        string text = element.Required("val");
        bool isSexagesimal = blank.IsAngular && text.AsSpan(1).Count('-') == 2;
        (Unit unit, double sigmaFactor) =
            !blank.IsAngular ? (Unit.Metre, 1e-3) : isSexagesimal ? (Unit.Sexagesimal, 1 / 3600.0) : (Unit.Gon, 9e-5);
        double value = !isSexagesimal ? unit.Factor * element.Number("val")
            : AngleText.Parse(text) ?? throw element.Origin.Error($"{Spelling.Quote(text)} is not an angle.");
        double sigma =
            sigmaFactor * (sigmaOfMatrix ?? (element["stdev"] is null ? UsualSigma(element, section, value) : element.Number("stdev")));
        if (SurveyDraft.Fault(blank.Kind, blank.IsAngular, value, sigma) is (bool isSigma, string cause))
            throw element.Origin.Error($"'{(isSigma ? "stdev" : "val")}' {cause}");
        if (!blank.IsAngular) return new(blank with { Value = value, Sigma = sigma }, element.Origin, unit);

        if (!isClockwise) draft.Assume("The file's angles run anticlockwise. They are shown clockwise.");
        double radians = Angles.Compass(double.DegreesToRadians(isClockwise ? value : -value));
        return new(blank with { Value = radians, Sigma = double.DegreesToRadians(sigma) }, element.Origin, unit);
    }

    /// <summary>The section's default. That of a distance is "a b c", for a + b Dᶜ with D in kilometres.</summary>
    private static double UsualSigma(GamaElement element, GamaElement section, double value)
    {
        string attribute = $"{element.Tag}-stdev";
        string text = section[attribute] ?? throw element.Origin.Error($"<{element.Tag}> has no 'stdev', and there is no '{attribute}'.");
        if (element.Tag != "distance") return section.Number(attribute);
        double[] terms = section.Numbers(text);
        return terms[0] + (terms.ElementAtOrDefault(1) * Math.Pow(Math.Abs(value) / 1000, terms.Length > 2 ? terms[2] : 1));
    }

    private void Finish(GamaPoints points)
    {
        List<Pending> kept = [];
        foreach (Pending each in pending)
        {
            if (Array.Find(each.Names, name => points.IsActive(name) != true) is not { } idle) kept.Add(each);
            else draft.WarnOnce(
                $"{each.Origin}", $"{Spelling.Quote(idle)} has neither fix nor adj in x and y, so its observations are left out.");
        }

        points.AddTo(draft, kept.SelectMany(each => each.Names).ToHashSet());
        foreach (Pending each in kept)
        {
            int[] at = Array.ConvertAll(each.Names, name => draft.FindExactly(name)!.Value);
            draft.Add(each.Observation with { At = at[0], To = at[1], SecondTo = at.Length > 2 ? at[2] : null }, each.Origin, each.Unit);
        }
    }

    /// <summary>An observation whose points may come later in the file.</summary>
    private sealed record Pending(NetworkObservation Observation, Origin Origin, Unit Unit)
    {
        public string[] Names { get; init; } = [];
    }
}
