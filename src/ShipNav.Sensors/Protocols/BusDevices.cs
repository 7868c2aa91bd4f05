using System.Globalization;
using System.Text;

namespace ShipNav.Sensors.Protocols;

/// <summary>The devices on one bus. A device that claims an address under its NAME is the same device at whatever address.</summary>
/// <remarks>Devices claim only when they start or are asked, so one that was already talking may never be heard to.</remarks>
internal sealed class BusDevices
{
    private readonly BusDevice?[] byAddress = new BusDevice?[256];

    // Those that have lost their address to another, and will claim a new one. The oldest is forgotten when it is full.
    private readonly List<BusDevice> displaced = [];

    /// <summary>The form in which the last message came, in a user's words.</summary>
    public string Form { get; set; } = "";

    /// <summary>Those that have an address, in its order.</summary>
    public IEnumerable<BusDevice> All => byAddress.OfType<BusDevice>();

    public BusDevice At(int address) => byAddress[address] ??= new(address);

    public BusDevice Claim(int address, ulong name)
    {
        BusDevice? holder = byAddress[address];
        if (holder?.Name == name) return holder;

        BusDevice? known = Release(name);
        BusDevice device = known ?? (holder is { Name: null } ? holder : new(address));
        if (holder is { Name: not null }) displaced.Add(holder);
        if (displaced.Count > byAddress.Length) displaced.RemoveAt(0);
        device.Claim(address, name);
        return byAddress[address] = device;
    }

    /// <summary>Takes the device of this NAME from wherever it is listed.</summary>
    private BusDevice? Release(ulong name)
    {
        for (int address = 0; address < byAddress.Length; address++)
        {
            if (byAddress[address] is not BusDevice device || device.Name != name) continue;
            byAddress[address] = null;
            return device;
        }

        for (int i = 0; i < displaced.Count; i++)
        {
            BusDevice device = displaced[i];
            if (device.Name != name) continue;
            displaced.RemoveAt(i);
            return device;
        }

        return null;
    }
}

/// <summary>One device on a bus.</summary>
internal sealed class BusDevice(int address)
{
    public int Address { get; private set; } = address;

    /// <summary>The 64 bits that hold its maker, serial number and function; null until it is heard to claim an address.</summary>
    public ulong? Name { get; private set; }

    /// <summary>Its NAME in sixteen hexadecimal digits, or else its address. The array is replaced when that changes.</summary>
    public byte[] Label { get; private set; } = Encoding.ASCII.GetBytes(address.ToString(CultureInfo.InvariantCulture));

    /// <summary>What it calls itself in its product information, in printable ASCII; null until that is heard.</summary>
    public string? Model { get; set; }

    /// <summary>Whether it has sent positions, or said that it has none.</summary>
    public bool IsReceiver { get; set; }

    /// <summary>How many messages with speeds over the ground it has sent, up to a few.</summary>
    public int GroundSpeeds { get; set; }

    public void Claim(int address, ulong name)
    {
        if (Name is null) Label = Encoding.ASCII.GetBytes(name.ToString("x16", CultureInfo.InvariantCulture));
        (Address, Name) = (address, name);
    }
}
