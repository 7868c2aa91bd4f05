namespace ShipNav.Survey.Networks.Guesses;

/// <summary>What one attempt at first guesses does where the observations leave it a choice.</summary>
/// <param name="rivalsTaken">The numbers of the forks, in the order met, at which it takes the second place.</param>
/// <param name="seed">The seed for points that it must place at random.</param>
internal sealed class Choices(int[] rivalsTaken, int seed)
{
    private readonly Random random = new(seed);

    /// <summary>How many forks it has met.</summary>
    public int Forks { get; set; }

    public bool UsedChance { get; private set; }

    /// <summary>The same attempt with the next random seed, if this one placed any point at random.</summary>
    public Choices? Again => UsedChance && rivalsTaken.Length == 0 ? new([], seed + 1) : null;

    /// <summary>The attempts that each take one later fork the other way.</summary>
    public IEnumerable<Choices> Branches(int firstFork)
    {
        int from = rivalsTaken.Length > 0 ? rivalsTaken[^1] + 1 : firstFork;
        for (int fork = from; fork < Forks; fork++) yield return new([.. rivalsTaken, fork], seed);
    }

    public bool TakesRival() => rivalsTaken.Contains(Forks++);

    public double Chance()
    {
        UsedChance = true;
        return random.NextDouble();
    }
}
