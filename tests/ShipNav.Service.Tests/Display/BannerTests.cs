using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Service.Display;
using static ShipNav.Service.Tests.Publishing.Records;

namespace ShipNav.Service.Tests.Display;

public sealed class BannerTests
{
    private static readonly ObservationResult Gps = new("mux", new("position", ObservationUnit.Metres), null, null, null, 1, 2, true);

    private readonly SupportTracker tracker = new();
    private string[] receivers = ["mux"];

    [Fact]
    public void Receiver_IsCalledGps_WhateverItsSource_AndIsCalmWhileNothingIsWrong()
    {
        Assert.Equal(("GPS, unchecked", Tone.Usual), At(0, IntegrityState.Caution, Gps));
        Assert.Equal(("Radar and GPS agree", Tone.Checked), At(1, IntegrityState.Safe, Gps, Line("radar", "A"), Line("radar", "B")));
        Assert.Equal(("Radar and GPS", Tone.Usual), At(2, IntegrityState.Caution, Gps));
        Assert.Equal(("Ranges and GPS agree", Tone.Checked), At(60, IntegrityState.Safe, Gps, Line("mux", "A")));
    }

    [Fact]
    public void ShipWithNoGps_IsCalm_ButOneThatLosesItIsNot()
    {
        receivers = [];
        Assert.Equal(("Radar, checked", Tone.Checked), At(0, IntegrityState.Safe, Line("radar", "A"), Line("radar", "B")));
        receivers = ["mux"];
        Assert.Equal(("Radar, without GPS", Tone.Changed), At(1, IntegrityState.Safe, Line("radar", "A"), Gps with { Used = false }));
    }

    [Fact]
    public void OneLine_IsNoFix_AndDoesNotRestartTheReckoningsClock()
    {
        At(0, IntegrityState.Caution, Gps);
        Assert.Equal(("Dead reckoning, 15 s", Tone.Changed), At(15, IntegrityState.Caution, Line("operator", "A")));
        Assert.Equal(("Dead reckoning, 12 min", Tone.Danger), At(720, IntegrityState.Unsafe, Line("operator", "A")));
        Assert.Equal(("Dead reckoning, 13 min", Tone.Changed), At(780, IntegrityState.Caution, Line("operator", "A")));
        Assert.Equal(("Fix by sights", Tone.Changed), At(840, IntegrityState.Caution, Line("operator", "B")));
        Assert.Equal(("Dead reckoning, 2 min", Tone.Changed), At(960, IntegrityState.Caution));
    }

    [Fact]
    public void Jump_OrARival_IsNeverCalm()
    {
        FixRecord usual = Fix() with { Integrity = IntegrityState.Caution, Observations = [Gps] };
        Assert.Equal(("GPS, in doubt", Tone.Changed), Of(usual with { Alarms = [new(AlarmCode.Jump, null, null, "")] }));
        var rival = new Rival(RivalKind.Former, "", usual.Estimate!.Position.Move(new(2000, 0)), PositionCovariance.FromSigma(9), -1);
        Assert.Equal(("Two positions, 2.0 km apart", Tone.Danger), Of(usual with { Rivals = [rival] }));
    }

    private static ObservationResult Line(string source, string mark) =>
        new(source, new("range", ObservationUnit.Metres), new(mark, default), null, 900, 1, 2, true) { Locus = Locus.Circle };

    private (string, Tone) At(double second, IntegrityState state, params ObservationResult[] readings) => Of(Fix(second) with
    {
        Status = readings.Length > 0 ? FixStatus.Fix : FixStatus.DeadReckoning,
        Integrity = state,
        Observations = readings,
    });

    private (string, Tone) Of(FixRecord record)
    {
        Banner banner = Banner.Of(record, tracker.Take(record, receivers), 25);
        return (banner.Headline.Replace('\u00A0', ' '), banner.Tone);
    }
}
