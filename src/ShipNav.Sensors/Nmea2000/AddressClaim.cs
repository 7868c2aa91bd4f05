using System.Buffers.Binary;
using System.Text;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Sends one whole message.</summary>
internal delegate void BusSender(BusHeader header, ReadOnlySpan<byte> data);

/// <summary>Our place on a bus whose gateway sends bare frames: claims an address, defends it, and says who we are when asked.</summary>
/// <remarks>Of two devices that claim one address, that with the lower NAME keeps it, as ISO 11783-5 has it.</remarks>
/// <param name="serial">Tells this installation from another on the same bus. Its lowest 21 bits are used.</param>
/// <param name="release">The version that the product information gives.</param>
internal sealed class AddressClaim(int serial, string release)
{
    /// <summary>How long after a claim others may contest it, before we may send.</summary>
    public static readonly TimeSpan Wait = TimeSpan.FromMilliseconds(250);

    private const int FirstChoice = 100, Addresses = 252, Priority = 6;

    // ShipNav has no maker's code. 2046 is the one that other free software goes by. The rest: a position source, for navigation, marine.
    private const ulong Maker = 2046, Function = 145, Class = 60, Industry = 4;

    private readonly bool[] isTaken = new bool[256];

    public ulong Name { get; } =
        (ulong)(serial & 0x1FFFFF) + (Maker << 21) + (Function << 40) + (Class << 49) + (Industry << 60) + (1UL << 63);

    /// <summary>Null before the first claim, and if every address is taken.</summary>
    public int? Address { get; private set; }

    /// <summary>How many times we have taken an address.</summary>
    public int Moves { get; private set; }

    /// <summary>Claims the first address that has not been heard, and asks the others to say who they are.</summary>
    public void Start(BusSender send)
    {
        Move(send);
        send(new(Pgn.Request, Priority, Address ?? BusHeader.NoAddress), [Pgn.AddressClaim & 0xFF, Pgn.AddressClaim >> 8, 0]);
    }

    /// <summary>Takes a message from another device.</summary>
    public void Hear(BusHeader header, ReadOnlySpan<byte> data, BusSender send)
    {
        if (header.Source != Address) isTaken[header.Source] = true;
        if (Address is not int address) return;
        if (header.Pgn == Pgn.AddressClaim && header.Source == address && data.Length >= sizeof(ulong))
        {
            ulong rival = BinaryPrimitives.ReadUInt64LittleEndian(data);
            isTaken[address] = rival < Name;
            if (rival < Name) Move(send);
            else if (rival > Name) Claim(send);
        }
        else if (header.Pgn == Pgn.Request && (header.Destination == address || header.Destination == BusHeader.Everyone)
            && data.Length >= 3)
        {
            int wanted = data[0] | (data[1] << 8) | (data[2] << 16);
            if (wanted == Pgn.AddressClaim) Claim(send);
            else if (wanted == Pgn.Product) send(new(Pgn.Product, Priority, address), Product());
        }
    }

    private void Move(BusSender send)
    {
        Address =
            Enumerable.Range(FirstChoice, Addresses).Select(each => (int?)(each % Addresses)).FirstOrDefault(each => !isTaken[each!.Value]);
        Moves++;
        Claim(send);
    }

    private void Claim(BusSender send)
    {
        Span<byte> name = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(name, Name);
        send(new(Pgn.AddressClaim, Priority, Address ?? BusHeader.NoAddress), name);
    }

    /// <summary>
    /// The standard's version, a product code, four texts of 32 bytes, the level of certification, and the load on the bus.
    /// </summary>
    private byte[] Product()
    {
        const int TextBytes = 32;
        byte[] data = new byte[4 + (4 * TextBytes) + 2];
        Array.Fill(data, (byte)0xFF);
        BinaryPrimitives.WriteUInt16LittleEndian(data, 2100);
        (data[2], data[3], data[^1]) = (1, 0, 0);
        string[] texts = ["ShipNav", release, "not certified", FormattableString.Invariant($"{Name & 0x1FFFFF}")];
        foreach ((int index, string text) in texts.Index())
            Encoding.ASCII.GetBytes(text.AsSpan(0, Math.Min(text.Length, TextBytes)), data.AsSpan(4 + (index * TextBytes)));
        return data;
    }
}
