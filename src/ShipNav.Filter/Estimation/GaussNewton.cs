namespace ShipNav.Filter.Estimation;

/// <summary>A nonlinear least-squares problem, which holds its own estimate and normal equations.</summary>
internal interface ILeastSquaresProblem
{
    /// <summary>True once the latest step is too small to matter.</summary>
    bool HasConverged { get; }

    /// <summary>Solves the normal equations at the present estimate. False if there is no step to take.</summary>
    /// <param name="share">The part of the step to try first: 1, or less if the whole is too long for the linearisation.</param>
    bool TrySolve(out double share);

    /// <summary>Moves the estimate by a share of that step. False, with the estimate unchanged, if the problem refuses the move.</summary>
    bool TryStep(double share);
}

/// <summary>Why the iteration ended.</summary>
internal enum Termination
{
    Converged,

    /// <summary>The normal equations gave no usable step.</summary>
    NoStep,

    /// <summary>The line search found no share of the step that helps.</summary>
    Stalled,

    IterationLimit,
}

/// <summary>Gauss–Newton iteration (the surveyors' variation of parameters), with a backtracking line search.</summary>
/// <param name="MostIterations">The most steps that are taken.</param>
/// <param name="MostTrials">How many shares of one step are tried.</param>
/// <param name="Backtrack">What the share is divided by after each refusal.</param>
internal readonly record struct GaussNewton(int MostIterations, int MostTrials = 1, double Backtrack = 2)
{
    public Termination Minimise(ILeastSquaresProblem problem)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (!problem.TrySolve(out double share)) return problem.HasConverged ? Termination.Converged : Termination.NoStep;
            for (int trial = 1; !problem.TryStep(share); trial++, share /= Backtrack)
            {
                if (trial == MostTrials) return Termination.Stalled;
            }

            if (problem.HasConverged) return Termination.Converged;
        }

        return Termination.IterationLimit;
    }
}
