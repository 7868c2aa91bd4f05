using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// One ship place of a local array, with its replies. Its two unknowns are solved here, and never reach the normal equations.
/// </summary>
internal sealed class LocalPing(Reply[] replies, int[] transponders, NorthEast place)
{
    private readonly double[] weights = new double[replies.Length];
    private readonly LocalPoint[] gradients = new LocalPoint[replies.Length];
    private bool isWeighed;

    public double TimeSeconds { get; } =
        replies.Select(reply => reply.TimeSeconds - reply.TravelSeconds).Order().ElementAt(replies.Length / 2);

    public NorthEast Place { get; private set; } = place;

    /// <summary>The ship's velocity while she waits for the replies.</summary>
    public NorthEast Velocity { get; set; }

    /// <summary>Whether each transponder was called at the moment that its time and travel time give, and not all by one ping.</summary>
    public bool IsStaggered { get; set; }

    public double[] ResidualsSeconds { get; } = new double[replies.Length];

    public int Used => weights.Count(weight => weight > 0);

    public IEnumerable<ShotFit> Fits => replies.Select((_, i) => new ShotFit(ShotOf(i), weights[i] > 0, ResidualsSeconds[i], 1));

    /// <summary>What one unit of bending would add to each travel time.</summary>
    public double[] Bending(LocalPoint[] array) =>
        [.. replies.Select((reply, i) => reply.TravelSeconds * Water.Bending(array[transponders[i]] - ShotOf(i).Midpoint))];

    public LocalPing Copy() => new(replies, transponders, Place);

    /// <summary>
    /// Moves the ship to fit the transponders, weighing each reply by its residual. Two replies check nothing, and count for none.
    /// </summary>
    public void Fit(LocalPoint[] array, Water water, Func<double, double> weigh)
    {
        for (int iteration = 0; ; iteration++)
        {
            NorthEast pull = default;
            for (int i = 0; i < replies.Length; i++)
            {
                Shot shot = ShotOf(i);
                (double seconds, gradients[i]) = water.RoundTrip(shot.Sent, shot.Received, array[transponders[i]]);
                ResidualsSeconds[i] = shot.TravelSeconds - seconds;

                // The first step keeps the old weights, since the transponders have just moved.
                if (iteration > 0 || !isWeighed) weights[i] = weigh(ResidualsSeconds[i]);
                pull += weights[i] * ResidualsSeconds[i] * gradients[i].Horizontal;
            }

            isWeighed = true;
            if (Used < 3) Array.Clear(weights);
            if (iteration == 2) return;
            Place -= Solve(pull);
        }
    }

    /// <summary>Adds the replies' rows, less the part of them that a shift of the ship would explain.</summary>
    public void AddTo(DenseNormalEquations normal, int unknowns, double weight, double[] residuals)
    {
        double[] row = new double[unknowns + 1];
        for (int i = 0; i < replies.Length; i++)
        {
            Array.Clear(row);
            NorthEast solved = Solve(gradients[i].Horizontal);
            for (int j = 0; j < replies.Length; j++)
            {
                double share = (i == j ? 1 : 0) - (weights[j] * solved.Dot(gradients[j].Horizontal));
                for (int axis = 0; axis < 3; axis++) row[(3 * transponders[j]) + axis] = share * gradients[j][axis];
                row[unknowns] += share * residuals[j];
            }

            normal.Add(row, weight * weights[i]);
        }
    }

    // The ship's own two normal equations. The small diagonal keeps her still when the replies cannot place her.
    private NorthEast Solve(NorthEast right)
    {
        (double nn, double ne, double ee) = (1e-16, 0, 1e-16);
        for (int i = 0; i < replies.Length; i++)
        {
            (double north, double east) = gradients[i].Horizontal;
            (nn, ne, ee) = (nn + (weights[i] * north * north), ne + (weights[i] * north * east), ee + (weights[i] * east * east));
        }

        return 1 / ((nn * ee) - (ne * ne)) * new NorthEast((ee * right.North) - (ne * right.East), (nn * right.East) - (ne * right.North));
    }

    private Shot ShotOf(int i)
    {
        Reply reply = replies[i];
        NorthEast sent = Place + ((IsStaggered ? reply.TimeSeconds - reply.TravelSeconds - TimeSeconds : 0) * Velocity);
        return new(reply.Transponder, reply.TimeSeconds, reply.TravelSeconds, At(sent), At(sent + (reply.TravelSeconds * Velocity)));

        LocalPoint At(NorthEast plan) => new(plan.North, plan.East, reply.UpMetres);
    }
}
