using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;
using ShipNav.Service.PostTime;
using ShipNav.Survey.Acoustics;
using ShipNav.Survey.Seafloor;

namespace ShipNav.Service.Commands;

/// <summary>A calibration from its files to its result.</summary>
/// <param name="ShotsPath">The file of shots, or the name of the voyage.</param>
/// <param name="Options">How to read them.</param>
internal sealed record CalibrationRequest(string ShotsPath, ShotOptions Options)
{
    private const int LargestShotsBytes = 64 << 20;

    /// <summary>The voyage whose travel times are the shots, if they are not in a file of their own.</summary>
    public VoyageInput? Voyage { get; init; }

    /// <summary>Whether the options' offset was given, and so replaces that of a voyage's source.</summary>
    public bool HasOffset { get; init; }

    public string? ProfilePath { get; init; }

    public string? DatumPath { get; init; }

    /// <summary>One sigma of the ship's places, in place of any that the input states.</summary>
    public double? ShipSigmaMetres { get; init; }

    /// <summary>How long before their time stamps the ship was at her listed places, if the user knows.</summary>
    public double? LagSeconds { get; init; }

    /// <exception cref="CommandException">A file is bad, or no transponder can be fixed.</exception>
    public SolvedSurvey Solve()
    {
        List<string> warnings = [];
        ShotOptions options = Options with { Warn = Options.Warn + warnings.Add };
        SoundSpeedProfile? profile = ProfilePath is null
            ? null
            : ProfileTable.Parse(ProfilePath, TextFile.ReadBytes(ProfilePath, ProfileTable.LargestBytes), options.Warn);
        ControlTable? control = DatumPath is null ? null : ControlTable.Read(DatumPath, options);
        ReplyCollector? replies = Voyage is null ? null : new(Voyage.Window, HasOffset ? options.Offset : null);
        Voyage?.Play(Wanted.TravelTimes, replies!);
        profile ??= replies?.Profile;
        ShotSurvey survey = (replies?.ToSurvey(ShotsPath, options) ?? ReadShots(options)).Checked(ShotsPath, options);
        if (survey.Pings is not null && control is null && options.Origin is not null)
            throw CommandException.Usage("--origin cannot place an array from ranges alone, as its north is unknown. Give --datum.");

        if (options.Plane.Grid is not null && (control?.Origin ?? survey.Origin) is null)
            throw CommandException.Usage(
                "--grid needs the array's place on the earth. Give --origin for a GARPOS file, or --datum for ranges alone.");

        CalibrationResult result =
            (survey with { ShipSigmaMetres = ShipSigmaMetres ?? survey.ShipSigmaMetres, LagSeconds = LagSeconds }).Solve(profile);
        string[] findings = [.. result.Findings.Select(Advice.For)];
        if (result.Array.Transponders.Count == 0) throw CommandException.NoResult(string.Join(Environment.NewLine, findings));
        foreach (string finding in findings) options.Warn(finding);
        if (control is null) return OnGrid(new(ShotsPath, survey, result, null, warnings), options);

        DatumTransformation datum = control.Fit(result.Array);
        if (Math.Abs(datum.Scale - 1) > 0.05 || double.Hypot(datum.Angles.EastUpRadians, datum.Angles.NorthUpRadians) > 0.02)
            options.Warn($"The array must be stretched or tilted far to fit {control.Name}. Check the names and places there.");
        survey = survey with { Origin = control.Origin, DatumShiftMetres = control.DatumShiftMetres };
        return OnGrid(new(ShotsPath, survey, datum.Apply(result), datum, warnings), options);
    }

    private static SolvedSurvey OnGrid(SolvedSurvey solved, ShotOptions options)
    {
        if (options.Plane.Grid is not { } grid) return solved;
        NorthEast place = grid.FromWgs84(solved.Survey.Origin!.Value) ?? throw CommandException.Usage($"--grid: {grid.NoShiftMessage}");
        if (!grid.Covers(place)) throw CommandException.Usage($"--grid: the array lies far outside {grid.Name}.");
        if (grid.ToWgs84(place)?.AccuracyMetres is > 0 and double metres)
        {
            string affected = solved.Survey.DatumShiftMetres is null ? "grid coordinates" : "latitudes and longitudes";
            options.Warn(FormattableString.Invariant(
                $"The shift between the grid's datum and WGS 84 is good to {metres} m, and so are the {affected}."));
        }

        return solved with { Grid = grid };
    }

    private ShotSurvey ReadShots(ShotOptions options)
    {
        byte[] content = TextFile.ReadBytes(ShotsPath, LargestShotsBytes);
        return GarposFile.Is(ShotsPath, content)
            ? GarposFile.Parse(ShotsPath, content, options)
            : ShotTable.Parse(ShotsPath, content, options);
    }
}
