using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>Writes an adjusted survey as one JSON object, in metres and degrees.</summary>
internal sealed class SurveyJson(SurveyResult result, Utf8JsonWriter json)
{
    private const int FlushedBytes = 1 << 16;

    public static void Write(SurveyResult result, Stream output)
    {
        using (var json = new Utf8JsonWriter(output)) new SurveyJson(result, json).Write();
        output.Write("\n"u8);
    }

    private void Write()
    {
        AdjustedNetwork adjusted = result.Adjusted;
        json.WriteStartObject();
        json.WriteNumber("version", 1);
        WriteFit(adjusted.Fit);
        json.WriteNumber("defect", adjusted.Defect);
        if (adjusted.Fit.FactorBounds() is (double lower, double upper))
        {
            json.WriteStartObject("varianceTest");
            json.WriteNumber("lower", lower);
            json.WriteNumber("upper", upper);
            json.WriteBoolean("passed", adjusted.Fit.VarianceFactor >= lower && adjusted.Fit.VarianceFactor <= upper);
            json.WriteEndObject();
        }

        if (result.Grid is { } grid) json.WriteString("grid", grid.Name);
        if (adjusted.Scale is { } scale) WriteScale("scale", scale);
        if (adjusted.ScaleError is { IsClear: true } error) WriteScale("scaleError", error.Scale);
        WriteObjects("points", result.ShownPoints, WritePoint);
        WriteObjects("suspects", result.Suspects, WriteSuspect);
        WriteObjects("markTests", adjusted.MarkTests, WriteMarkTest);
        if (result.Options.IsSequential) WriteObjects("stages", adjusted.Stages, WriteStage);
        WriteObjects("observations", Enumerable.Range(0, adjusted.Observations.Count), WriteObservation);
        WriteStrings("warnings", SurveyFindings.Warnings(result with { Units = ResultUnits.Metric }));
        if (result.Assumptions.Count > 0) WriteStrings("assumptions", result.Assumptions);
        json.WriteEndObject();
    }

    private void WriteFit(Fit fit)
    {
        WriteNumber("varianceFactor", fit.VarianceFactor);
        json.WriteNumber("degreesOfFreedom", fit.DegreesOfFreedom);
    }

    private void WriteScale(string name, ScaleEstimate scale)
    {
        json.WriteStartObject(name);
        json.WriteNumber("factor", scale.Factor);
        json.WriteNumber("sigma", scale.Sigma);
        json.WriteEndObject();
    }

    private void WritePoint(int index)
    {
        (NetworkPoint listed, AdjustedPoint point) = (result.Network.Points[index], result.Adjusted.Points[index]);
        json.WriteString("name", listed.Name);
        json.WriteString("kind", listed.IsShip ? "ship" : "mark");
        json.WriteString("role", Keywords.Of(listed.Role));
        WritePosition(point, result.Adjusted.Fit);
        if (result.Shift(index, point.Place) is { } shift) WriteShift(shift);
        if (point.IsBlunder) json.WriteBoolean("blunder", true);
    }

    private void WriteSuspect(MarkTest test)
    {
        json.WriteString("name", result.Name(test.Point));
        WriteShift(result.Shift(test));
        WriteCovariance(test.Corrected!.Value.Covariance);
        WriteStrings("alternatives", test.Alternatives.Select(result.Name));
    }

    private void WriteMarkTest(MarkTest test)
    {
        json.WriteString("name", result.Name(test.Point));
        json.WriteNumber("statistic", test.Statistic);
        WriteNumber("critical", test.Critical);
        WriteNumber("detectableShift", test.DetectableMetres);
        WriteNumber("worstDetectableShift", test.WorstDetectableMetres);
        json.WriteNumber("worstDirection", double.RadiansToDegrees(test.WorstAzimuthRadians));
    }

    private void WriteStage(Stage stage)
    {
        json.WriteString("name", result.Name(stage.Point));
        WriteFit(stage.Fit);
        if (stage.Position is not { } position) return;

        WritePosition(position, stage.Fit);
        WriteEllipse("confidenceEllipse95", stage.Fit.ConfidenceEllipse(position.Covariance));
    }

    private void WriteObservation(int row)
    {
        (NetworkObservation observation, AdjustedObservation adjusted) =
            (result.Network.Observations[row], result.Adjusted.Observations[row]);
        if (result.Lines is { } lines) json.WriteNumber("line", lines[row]);
        if (result.Times is { } times) json.WriteString("time", times[row].UtcDateTime);
        json.WriteString("kind", Keywords.Of(observation.Kind));
        json.WriteString("at", result.Name(observation.At));
        json.WriteString("to", result.Name(observation.To));
        if (observation.SecondTo is { } second) json.WriteString("to2", result.Name(second));
        json.WriteNumber("value", Outside(observation.Value));
        json.WriteNumber("sigma", Outside(observation.Sigma));
        if (result.Reductions is { } reductions) json.WriteNumber("reduction", Outside(reductions[row]));
        json.WriteNumber("adjusted", Outside(adjusted.Value));
        json.WriteNumber("adjustedSigma", Outside(adjusted.Sigma));
        json.WriteNumber("residual", Outside(adjusted.Residual));
        json.WriteNumber("redundancy", adjusted.Redundancy);
        WriteNumber("standardisedResidual", adjusted.Standardised);
        json.WriteBoolean("blunder", adjusted.IsBlunder);
        json.WriteBoolean("used", adjusted.IsUsed);

        // Rounded, so that an angle comes back from radians as it was typed.
        double Outside(double value) => Math.Round(Figures.Outside(observation, value), 12);
    }

    private void WritePosition(AdjustedPoint point, Fit fit)
    {
        if (result.OnEarth(point.Place) is (GeoPoint place, _))
        {
            json.WriteNumber("latitude", place.LatitudeDegrees);
            json.WriteNumber("longitude", place.LongitudeDegrees);
        }

        NorthEast plan = result.Plan(point.Place);
        json.WriteNumber("north", plan.North);
        json.WriteNumber("east", plan.East);
        WriteCovariance(point.Covariance);
        WriteEllipse("ellipse95", point.Covariance.Ellipse95);
        json.WriteNumber("meanError", fit.MeanErrorMetres(point.Covariance));
    }

    private void WriteShift(NorthEast shift)
    {
        json.WriteNumber("shiftNorth", shift.North);
        json.WriteNumber("shiftEast", shift.East);
    }

    private void WriteCovariance(PositionCovariance covariance)
    {
        json.WriteStartObject("covariance");
        json.WriteNumber("northNorth", covariance.NorthNorth);
        json.WriteNumber("northEast", covariance.NorthEast);
        json.WriteNumber("eastEast", covariance.EastEast);
        json.WriteEndObject();
    }

    private void WriteEllipse(string name, ErrorEllipse ellipse)
    {
        json.WriteStartObject(name);
        json.WriteNumber("semiMajor", ellipse.SemiMajorMetres);
        json.WriteNumber("semiMinor", ellipse.SemiMinorMetres);
        json.WriteNumber("orientation", double.RadiansToDegrees(ellipse.OrientationRadians));
        json.WriteEndObject();
    }

    private void WriteNumber(string name, double? value)
    {
        if (value is { } number) json.WriteNumber(name, number);
        else json.WriteNull(name);
    }

    private void WriteStrings(string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values) json.WriteStringValue(value);
        json.WriteEndArray();
    }

    private void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
            if (json.BytesPending > FlushedBytes) json.Flush();
        }

        json.WriteEndArray();
    }
}
