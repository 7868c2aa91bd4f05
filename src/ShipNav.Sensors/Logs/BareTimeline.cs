namespace ShipNav.Sensors.Logs;

/// <summary>Times a log with no stamps: a line that states a new time arrives then, and those between are spread evenly.</summary>
/// <remarks>The log is taken a stretch at a time, each from one such anchor up to the next.</remarks>
internal sealed class BareTimeline : Timeline
{
    private const long LongestStepWithinADay = 60_000;
    private const int FewestBeats = 10;
    private const int DateReach = 5000;
    private const double SlowestMillisecondsPerLine = 1000;
    private const long BurstMillisecondsPerLine = 50;
    private const long ShortestPauseBetweenBursts = 5000;
    private const double Memory = 0.9;

    private readonly AnchorFinder anchors;
    private readonly int firstAnchor;
    private bool hasBegun;

    // The stretch in hand: its lines arrive over the span from its start, and the line after them at the next start.
    private long stretchStart;
    private long stretchSpan;
    private long nextStart;
    private int stretchLines;
    private int taken;

    // In a long stretch, the compass and log lines that it has and that have been taken; they beat the time better than all lines.
    private int stretchBeats;
    private int beatsTaken;

    // If the stretch is one of the bursts that a logger saved now and then, how many of its lines go with its start and not with the next.
    private int burstLines;

    // The usual pace, as fading sums over the stretches that were spread evenly.
    private double recentMilliseconds;
    private double recentLines;
    private double recentMotionLines;
    private long lastStep;
    private long stepBeforeLast;

    private BareTimeline(LookAhead lines, AnchorFinder anchors, int firstAnchor) : base(lines)
    {
        this.anchors = anchors;
        this.firstAnchor = firstAnchor;
        int timeOfDay = lines.Stated(firstAnchor).TimeOfDay;
        long? moment = VoteOnDate(firstAnchor, timeOfDay, LookAhead.MostLines);
        (Start, Dating) = (moment ?? timeOfDay, moment.HasValue ? Dating.Stated : Dating.None);
    }

    private long UsualStep => Math.Max(AnchorFinder.LagMilliseconds, Math.Min(lastStep, stepBeforeLast) * 3 / 2);

    /// <summary>Null if no line within reach states a time.</summary>
    public static BareTimeline? TryCreate(LookAhead lines)
    {
        var anchors = new AnchorFinder(lines);
        return anchors.First() is >= 0 and int first ? new BareTimeline(lines, anchors, first) : null;
    }

    public override bool TryTime(out long arrivalMilliseconds)
    {
        arrivalMilliseconds = 0;
        if (!Lines.Has(0)) return false;
        if (!hasBegun) PlanOpening();
        if (taken == stretchLines) PlanStretch();
        (int done, int all) = stretchBeats > 0 ? (beatsTaken, stretchBeats) : (taken, stretchLines);
        arrivalMilliseconds = burstLines > 0 ? InBurst() : stretchStart + (stretchSpan * done / all);
        if (Lines.Stated(0).IsMotion) beatsTaken++;
        taken++;
        return true;
    }

    /// <summary>Lines before the first anchor lead up to it at the pace of the first few stretches, leaving out the slowest.</summary>
    private void PlanOpening()
    {
        List<(long Step, int From, int To)> stretches = [];
        var scout = new AnchorFinder(Lines);
        long now = Start;
        for (int from = firstAnchor; stretches.Count < 4 && scout.Next(from, now, UsualStep) is >= 0 and int to; from = to)
        {
            long step = Days.Step(now, Lines.Stated(to).TimeOfDay);
            if (step <= 0) break;
            stretches.Add((step, from, to));
            now += step;
        }

        foreach ((long step, int from, int to) in stretches.OrderBy(stretch => stretch.Step).Take(Math.Max(1, stretches.Count - 1)))
        {
            Learn(step, from, to);
            lastStep = stepBeforeLast = step;
        }

        hasBegun = true;
        stretchLines = firstAnchor;
        bool isInBursts = stretches.Count > 0 && IsBurst(stretches[0].Step, stretches[0].From, stretches[0].To);
        stretchSpan = isInBursts ? firstAnchor * BurstMillisecondsPerLine : UsualSpan(0, firstAnchor);
        (stretchStart, nextStart) = (Start - stretchSpan, Start);
    }

    private void PlanStretch()
    {
        anchors.Forget(stretchLines);
        (stretchStart, taken, stretchBeats, beatsTaken, burstLines) = (nextStart, 0, 0, 0, 0);
        int anchor = anchors.Next(0, stretchStart, UsualStep);
        if (anchor < 0)
        {
            // Keep half of a full look-ahead, so that the search for an anchor goes on with room to spare.
            stretchLines = Lines.IsAtEnd ? Lines.Count : Lines.Count / 2;
            stretchSpan = UsualSpan(0, stretchLines);
            nextStart = stretchStart + stretchSpan;
            return;
        }

        long step = Days.Step(stretchStart, Lines.Stated(anchor).TimeOfDay);
        bool isUsual = step > 0 && step <= UsualStep;
        if (!isUsual && step is < 0 or > LongestStepWithinADay && Dating == Dating.Stated
            && VoteOnDate(anchor, Lines.Stated(anchor).TimeOfDay, DateReach) is long moment)
        {
            step = Days.Remainder(moment - stretchStart, Days.RollOverMilliseconds);
        }

        // Far fewer lines than the time calls for mean that the logger was off, not that the instruments were slow.
        long usualSpan = isUsual ? step : UsualSpan(0, anchor);
        stretchLines = anchor;
        stretchSpan = step > 0 && step <= 2 * usualSpan ? step : usualSpan;
        nextStart = stretchStart + step;
        if (isUsual && IsBurst(step, 0, anchor)) burstLines = firstAnchor < anchor ? anchor - firstAnchor : anchor;
        if (isUsual) Learn(step, 0, anchor);
        else if (CountMotion(0, anchor) is >= FewestBeats and int beats) stretchBeats = beats;
        (stepBeforeLast, lastStep) = (lastStep, step);
    }

    /// <summary>
    /// Instruments speak every second or two. A long stretch with no more than one round of their lines was saved at one time.
    /// </summary>
    private bool IsBurst(long step, int from, int to)
    {
        if (step < ShortestPauseBetweenBursts || (to - from) * BurstMillisecondsPerLine > step / 2) return false;
        HashSet<int> heard = [];
        for (int i = from; i < to; i++)
        {
            if (Lines.Stated(i) is { IsMotion: true } motion && !heard.Add(motion.Address)) return false;
        }

        return true;
    }

    /// <summary>As many lines lead up to each fix as led up to the first.</summary>
    private long InBurst() =>
        taken < burstLines
            ? stretchStart + (taken * BurstMillisecondsPerLine)
            : nextStart - ((stretchLines - taken) * BurstMillisecondsPerLine);

    private void Learn(long step, int from, int to)
    {
        recentMilliseconds = (Memory * recentMilliseconds) + step;
        recentLines = (Memory * recentLines) + (to - from);
        recentMotionLines = (Memory * recentMotionLines) + CountMotion(from, to);
    }

    /// <summary>How long these lines usually take. Compass and log lines tell best, as a silent receiver drops many lines.</summary>
    private long UsualSpan(int from, int to)
    {
        int motion = CountMotion(from, to);
        double span = motion >= FewestBeats && recentMotionLines >= 1
            ? motion * recentMilliseconds / recentMotionLines
            : (to - from) * recentMilliseconds / Math.Max(recentLines, 1);
        return (long)Math.Min(span, (to - from) * SlowestMillisecondsPerLine);
    }

    private int CountMotion(int from, int to)
    {
        int count = 0;
        for (int i = from; i < to; i++) count += Lines.Stated(i).IsMotion ? 1 : 0;
        return count;
    }
}
