using System.Net.Sockets;

namespace ShipNav.Sensors.Feeds;

/// <summary>Turns the exceptions of ports and sockets into a cause and a remedy.</summary>
internal static class FailureAdvice
{
    private const string Busy = "Stop the other program; gpsd, ModemManager, a plotter or another ShipNav often holds a port.";

    public static FeedStatus Explain(FeedAddress address, Exception failure)
    {
        (string cause, string? advice) = (address, failure) switch
        {
            (SerialAddress serial, _) => OfSerial(serial.Port, failure),
            (CanAddress can, _) => OfCan(can.Interface, failure),
            (_, SocketException socket) => OfSocket(address, socket),
            (_, EndOfStreamException) => ($"{address} closed the connection.", "Some devices serve only one client at a time."),
            _ => ($"{address} failed: {failure.Message}", null),
        };
        return new(FeedState.Closed, cause, advice);
    }

    public static FeedStatus Silence(FeedAddress address, TimeSpan timeout) => new(
        FeedState.Silent,
        $"Nothing has come from {address} for {timeout.TotalSeconds:0.#} s.",
        address switch
        {
            SerialAddress => "Check the instrument's power, that its output is turned on, and the wiring; try swapping the two data wires.",
            CanAddress => "Check that the bus has power and both terminators, and that the interface runs at 250000 bits a second.",
            UdpAddress { IsMulticast: true } => "Check the firewall, and name the ship's network with ?interface=ADDRESS.",
            UdpAddress => "Check the firewall, and that the sender has this computer's address and this port.",
            _ => "Check that the other end is set to send on this port.",
        });

    public static FeedStatus SharedPort(UdpAddress address) => new(
        FeedState.Open,
        $"Another program also listens on {address}. Broadcasts reach both, but what is sent to this computer alone reaches only one.",
        "If a plotter has lost its data, have the sender broadcast, or give the plotter ShipNav's output.");

    private static (string, string?) OfCan(string name, Exception failure) => failure switch
    {
        PlatformNotSupportedException =>
            ("This system has no SocketCAN.", "It needs Linux with the module can-raw. Elsewhere, use a gateway."),
        IOException { HResult: CanLink.NoDevice } => ($"There is no CAN interface {name}.", "'ip link show type can' lists them."),
        IOException { HResult: CanLink.NetworkDown } => ($"{name} is down.", $"Run 'sudo ip link set {name} up type can bitrate 250000'."),
        _ => ($"{name} cannot be used: {failure.Message.TrimEnd('.')}.", null),
    };

    private static (string, string?) OfSerial(string port, Exception failure) => failure switch
    {
        FileNotFoundException => ($"{port} does not exist.", "Plug the device in; 'shipnav check' lists the serial ports."),
        IOException { HResult: LinuxTerminal.Busy } => ($"{port} is in use.", Busy),
        UnauthorizedAccessException when OperatingSystem.IsWindows() => ($"{port} is in use.", Busy),
        UnauthorizedAccessException { InnerException: IOException { HResult: LinuxTerminal.Busy } } => ($"{port} is in use.", Busy),
        UnauthorizedAccessException { InnerException: null } =>
            ($"The user {Environment.UserName} may not open {port}.",
                $"Run 'sudo usermod -aG dialout {Environment.UserName}' (the group is uucp on some systems), then log in again."),
        EndOfStreamException or ObjectDisposedException => ($"{port} has gone.", "Check its cable."),
        _ => ($"{port} cannot be used: {failure.Message.TrimEnd('.')}.", "Check that it is a serial port that has these settings."),
    };

    private static (string, string?) OfSocket(FeedAddress address, SocketException failure) => failure.SocketErrorCode switch
    {
        SocketError.ConnectionRefused =>
            ($"Nothing listens at {address}.", "Check the port, and that the other program or device is running."),
        SocketError.AddressNotAvailable when address is UnixAddress => ($"{address} does not exist.", "Start the program that makes it."),
        SocketError.AddressNotAvailable => ($"{address} is not an address of this computer.", "0.0.0.0 stands for all of its networks."),
        SocketError.AddressAlreadyInUse => ($"{address} is in use by another program.", "Stop that program, or choose another port."),
        SocketError.AccessDenied => (
            $"The user {Environment.UserName} may not use {address}.",
            address is UnixAddress ? "Check the permissions of the file and its folder." : "Choose a port above 1023."),
        SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData =>
            ($"The name in {address} is not known.", "Check its spelling, or give the IP address."),
        SocketError.TimedOut or SocketError.HostUnreachable or SocketError.NetworkUnreachable or SocketError.NetworkDown =>
            ($"{address} cannot be reached.", "Check the address, the cable and the firewall."),
        _ => ($"{address} failed: {failure.Message.TrimEnd('.')}.", null),
    };
}
