using ShipNav.Filter.Sequential;
using ShipNav.Filter.Smoothing;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Replaying;

/// <summary>The temporary files of one smoothing, which go when it ends, however it ends.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly Stream[] files;

    /// <param name="open">Opens an empty, seekable stream that keeps nothing back: a full disk must not fail its disposal.</param>
    public Scratch(Func<Stream> open)
    {
        files = [open(), open(), open()];
        Smoother = new(files[0], files[1]);
        Spool = new(new BufferedStream(files[2], 1 << 16));
    }

    public Smoother Smoother { get; }

    public Spool Spool { get; }

    public static Stream OpenFile()
    {
        string path = Path.Combine(Path.GetTempPath(), $"shipnav-{Path.GetRandomFileName()}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows()) options.Options = FileOptions.DeleteOnClose;
        else options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        if (!OperatingSystem.IsWindows()) File.Delete(path); // It lasts while it is open, so even a kill leaves nothing behind.
        return file;
    }

    public static CommandException Failure(Exception cause) => CommandException.NoResult(
        $"Smoothing cannot use its temporary files in {Path.GetTempPath()}: {cause.Message.Split(" : ")[0].TrimEnd('.')}. "
        + $"It needs some kilobytes for each epoch; set {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")} to a folder with more room.");

    /// <summary>Runs the backward pass, and gives the sink the voyage with the smoothed estimates in place of the live ones.</summary>
    public void Merge(IVoyageSink sink)
    {
        using IEnumerator<Estimate?> estimates = Smoother.Smooth().GetEnumerator();
        Spool.Play(new SmoothedRecords(estimates, sink));
    }

    public void Dispose()
    {
        Spool.Dispose();
        foreach (Stream file in files) file.Dispose();
    }
}
