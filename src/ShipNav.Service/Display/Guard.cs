using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Service.Display;

/// <summary>Who may act.</summary>
internal enum Permit
{
    Anyone,
    Token,
    Nobody,
}

/// <summary>Keeps other web pages from reading the display or acting on it, and strangers on the ship's network from acting.</summary>
internal sealed class Guard(OutputSettings outputs)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public Permit Permit { get; } =
        IPAddress.IsLoopback(OutputSettings.ListeningAddress(outputs.Display!.IdnHost)!) ? Permit.Anyone
        : outputs.DisplayToken is null ? Permit.Nobody
        : Permit.Token;

    public static void Protect(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    /// <summary>Why a request of any kind is refused; null if it is not.</summary>
    public Reply? Refuse(HttpRequest request)
    {
        if (!IsOurs(request.Host.Host)) return Reply.Error(403, "The display answers only to its IP address, not to this host name.");
        bool isForeign = request.Headers.Origin.Count > 0 && !Same(request.Headers.Origin, $"http://{request.Host.Value}");
        return isForeign ? Reply.Error(403, "Another web page may not use the display.") : null;
    }

    /// <summary>Why an action is refused; null if it is not.</summary>
    public Reply? RefuseAction(HttpRequest request) => Permit switch
    {
        Permit.Nobody => Reply.Error(403, "This display is on a network, and takes no actions until Outputs:DisplayToken is set."),
        Permit.Token when !HasToken(request) => Reply.Error(401, "Actions need the display's token."),

        // No browser sends this type across origins without asking first, and the question is never answered with a yes.
        _ when !request.HasJsonContentType() => Reply.Error(415, "Send the action with Content-Type: application/json."),
        _ => null,
    };

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    /// <summary>A stranger's name can be made to point here, and his page would then count as ours. An address cannot.</summary>
    private bool IsOurs(string host) => OutputSettings.ListeningAddress(host) is IPAddress address
        && (Permit != Permit.Anyone || IPAddress.IsLoopback(address));

    private bool HasToken(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [string scheme, string token]
        && Same(scheme, "Bearer")
        && CryptographicOperations.FixedTimeEquals(Digest(token), Digest(outputs.DisplayToken!));
}
