namespace ShipNav.Sensors.Feeds;

/// <summary>An open port or socket. Any exception means that it is finished.</summary>
internal interface ILink : IDisposable
{
    /// <summary>Whether the last read left something waiting although it had room, as one of a datagram does.</summary>
    bool HasMore => false;

    /// <summary>Returns as soon as there are bytes, or with none after the wait.</summary>
    int Read(byte[] buffer, TimeSpan wait);

    /// <summary>Sends bytes to the other end. One other thread may call it while the first reads.</summary>
    void Write(ReadOnlySpan<byte> bytes, TimeSpan wait) => throw new NotSupportedException();

    /// <summary>What its user should know of it, although it is open.</summary>
    FeedStatus? Warning => null;
}
