using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Tests.Integrity;

/// <summary>A ship steers north with an exact gyro and log. Her receiver is exact too, until each test misleads it.</summary>
public sealed class RivalTests
{
    private const double Speed = 4;

    private static readonly GeoPoint Origin = GeoPoint.FromDegrees(54, 14);

    [Fact]
    public void BadFirstFix_IsGivenUpAtOnce_WithAJump()
    {
        Epoch[] epochs = Sail(120, t => t < 40 ? new(300, 0) : default);

        Assert.Equal(300, epochs.Max(each => each.Fix.JumpMetres ?? 0), tolerance: 10);
        Assert.All(epochs[55..], each => Assert.True(each is { ErrorMetres: < 3, Fix.IsAmbiguous: false }));
    }

    [Fact]
    public void StepThatEitherSideCouldExplain_KeepsBothInsideTheLevel()
    {
        Epoch[] epochs = Sail(1300, t => t < 1000 ? default : new(0, 100));

        Assert.All(epochs[1006..], each => Assert.True(each.Fix is { IsAmbiguous: true, Integrity: IntegrityState.Unsafe }));
        Assert.All(epochs[1006..], each => Assert.True(each.Fix.ProtectionLevelMetres > Math.Max(95, each.ErrorMetres)));
        Assert.Equal(RivalKind.Receiver, epochs[1010].Fix.Rivals.Single().Kind);
        Assert.Equal(RivalKind.Former, epochs[^1].Fix.Rivals.Single().Kind);
    }

    [Fact]
    public void ReceiverThatWasFollowed_AndStepsBack_IsFollowedBack()
    {
        Epoch[] epochs = Sail(900, t => t is >= 150 and < 800 ? new(0, 600) : default);

        Assert.Equal(600, epochs[790].ErrorMetres, tolerance: 5);
        Assert.All(epochs[820..], each => Assert.InRange(each.ErrorMetres, 0, 3));
    }

    [Fact]
    public void DragThatIsLetGo_IsUndone()
    {
        Epoch[] epochs = Sail(1400, t => t is >= 600 and < 1200 ? new(0, 0.8 * (t - 600)) : default);

        Assert.Equal(480, epochs[1199].ErrorMetres, tolerance: 10);
        Assert.All(epochs[1206..], each => Assert.True(each.Fix.ProtectionLevelMetres > each.ErrorMetres));
        Assert.InRange(epochs[^1].ErrorMetres, 0, 3);
    }

    [Fact]
    public void PinnedFromTheStart_IsUnsafe_AndTheTrueSignalIsTakenBack()
    {
        Epoch[] epochs = Sail(700, t => t < 600 ? new(15_000 - (Speed * t), 0) : default);

        Assert.All(epochs[60..600], each => Assert.Equal(IntegrityState.Unsafe, each.Fix.Integrity));
        Assert.All(epochs[640..], each => Assert.InRange(each.ErrorMetres, 0, 5));
    }

    [Fact]
    public void Sternway_OnALogThatGivesNoSign_BlamesNothing()
    {
        Epoch[] epochs = Sail(700, _ => default, t => Math.Max(-1.5, Speed - (0.05 * Math.Max(0, t - 300))));

        Assert.All(epochs[30..], each => Assert.True(each is { ErrorMetres: < 5, Fix: { Exclusions: [], IsAmbiguous: false } }));
        Assert.InRange(epochs[^1].Fix.Estimate!.Current!.Value.Length, 0, 0.3);
    }

    private static Epoch[] Sail(int seconds, Func<double, NorthEast> shift, Func<double, double>? speed = null)
    {
        speed ??= _ => Speed;
        var navigator = new Navigator();
        (PositionModel gps, HeadingModel gyro, WaterSpeedModel log) =
            (new(new("gps", default(ShipOffset))), new(new("gyro")), new(new("log")));
        (var epochs, double run) = (new Epoch[seconds], 0);
        for (int t = 0; t < seconds; t++)
        {
            run += t == 0 ? 0 : speed(t - 0.5);

            // The last digits tremble, or the instruments would be taken for stuck.
            double tremble = 1e-4 * (t % 2);
            navigator.Add(gyro.Read(t, tremble));
            navigator.Add(log.Read(t, Math.Abs(speed(t)) + tremble));
            navigator.Add(gps.Read(t, Origin.Move(new NorthEast(run, 0) + shift(t)), new(1.5, 1.5)));
            Fix fix = navigator.Advance(t);
            epochs[t] = new(fix, Origin.Move(new(run, 0)).OffsetTo(fix.Estimate!.Position).Length);
        }

        return epochs;
    }

    private sealed record Epoch(Fix Fix, double ErrorMetres);
}
