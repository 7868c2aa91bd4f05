using System.Numerics;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks.Guesses;

/// <summary>Finds a rough place for every point that has none listed.</summary>
/// <remarks>
/// Points are constructed outwards from the listed ones by intersection, resection and traverse. Where that stops, a part of the
/// network is drawn by itself and fitted on, which solves an unoriented traverse or Hansen's problem. Failing that, one point is put
/// down at random and construction goes on from it. The ellipsoid is laid flat about the first listed point.
/// </remarks>
internal sealed class FirstGuesses
{
    private const int MostVainParts = 100;

    private readonly Connections connections;
    private readonly Choices choices;
    private readonly Sketch main;
    private int vainParts;

    private FirstGuesses(Connections connections, Choices choices) =>
        (this.connections, this.choices, main) = (connections, choices, new(connections, hasNorth: true, hasScale: true));

    private IEnumerable<int> Unplaced => Enumerable.Range(0, connections.Lines.Length).Where(point => !main.Places.ContainsKey(point));

    public static Site[] Find(Connections connections, Choices choices)
    {
        IReadOnlyList<NetworkPoint> points = connections.Network.Points;
        Site origin = points.Select(point => point.Place).FirstOrDefault(place => place is not null) ?? default;
        var guesses = new FirstGuesses(connections, choices);
        foreach ((int i, NetworkPoint point) in points.Index())
        {
            if (point.Place is { } place) guesses.main.Place(i, origin.OffsetTo(place));
        }

        for (guesses.main.Grow(choices); guesses.main.Places.Count < points.Count; guesses.main.Grow(choices))
        {
            if (!guesses.TryAddPart()) guesses.PlaceAtRandom();
        }

        return [.. points.Select((point, i) => point.Place ?? origin.Move(guesses.main.Places[i]))];
    }

    /// <summary>As complex numbers with north real, a product turns clockwise and scales.</summary>
    private static Complex AsComplex(NorthEast place) => new(place.North, place.East);

    private static Complex Mean(IEnumerable<Complex> values) => values.Aggregate(Complex.Add) / values.Count();

    private bool TryAddPart()
    {
        IEnumerable<(int From, int To, double? Length)> measured = Unplaced.SelectMany(point =>
            connections.Lengths[point].Where(o => o.SecondTo is null).Select(o => (o.At, o.To, (double?)o.Value)));
        IEnumerable<(int From, int To, double? Length)> sighted = Unplaced.SelectMany(point =>
            connections.Lines[point].Select(line => (point, line.To, (double?)null)));
        List<(Sketch Part, bool HasScale)> tried = [];
        foreach ((int from, int to, double? length) in measured.Concat(sighted).TakeWhile(_ => vainParts < MostVainParts))
        {
            if (tried.Exists(t => t.HasScale == length.HasValue && t.Part.Places.ContainsKey(from) && t.Part.Places.ContainsKey(to)))
                continue;

            int forks = choices.Forks;
            var part = new Sketch(connections, hasNorth: false, hasScale: length.HasValue);
            part.Place(from, default);
            part.Place(to, new(length ?? 1000, 0));
            part.Grow(choices);
            if (TryFit(part, length.HasValue)) return true;

            choices.Forks = forks;
            tried.Add((part, length.HasValue));
            vainParts++;
        }

        return false;
    }

    /// <summary>Fits a part on by two or more common points; by one, if it has north and scale or nothing else is placed.</summary>
    private bool TryFit(Sketch part, bool hasScale)
    {
        int[] common = [.. part.Places.Keys.Where(main.Places.ContainsKey)];
        double? north = part.Turn(LineGroups.North);
        bool isAlone = main.Places.Count == common.Length;
        if (common.Length < 2 && !isAlone && !(common.Length == 1 && hasScale && north is not null)) return false;

        Complex[] own = Array.ConvertAll(common, point => AsComplex(part.Places[point]));
        Complex[] wanted = Array.ConvertAll(common, point => AsComplex(main.Places[point]));
        (Complex from, Complex to) = common.Length > 0 ? (Mean(own), Mean(wanted)) : default;
        Complex Moment(Complex[] others, Complex centre) => Mean(own.Zip(others, (a, b) => Complex.Conjugate(a - from) * (b - centre)));
        Complex factor = common.Length < 2 ? Complex.FromPolarCoordinates(1, -north ?? 0) : Moment(wanted, to) / Moment(own, from);
        if (!Complex.IsFinite(factor)) return false;

        foreach (int point in part.Places.Keys.Except(common))
        {
            Complex place = to + (factor * (AsComplex(part.Places[point]) - from));
            main.Place(point, new(place.Real, place.Imaginary));
        }

        return true;
    }

    private void PlaceAtRandom()
    {
        const int candidates = 50;
        (int point, List<Locus> loci) =
            Unplaced.Take(candidates).Select(p => (p, Loci: main.Loci(p))).MaxBy(p => p.Loci.Count + choices.Chance());
        NorthEast[] near = [.. connections.Neighbours(point).Where(main.Places.ContainsKey).Select(p => main.Places[p]).DefaultIfEmpty()];
        NorthEast centre = near[(int)(choices.Chance() * near.Length)];
        double size = main.Places.Values.Select(place => (place - centre).Length).Append(100).Max();
        NorthEast place = centre + (size * Math.Pow(20, choices.Chance() - 0.5) * NorthEast.Towards(Math.Tau * choices.Chance()));
        NorthEast onLocus = Intersection.Refine([.. loci.Take(1)], place).Place;
        main.Place(point, double.IsFinite(onLocus.Length) ? onLocus : place);
    }
}
