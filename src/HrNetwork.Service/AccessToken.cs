using System.Security.Cryptography;
using System.Text;

namespace HrNetwork.Service;

/// <summary>The secret that a client shows to the service.</summary>
internal static class AccessToken
{
    /// <summary>The scheme of the header Authorization that carries it.</summary>
    public const string Scheme = "Bearer";

    /// <summary>Whether it is all printable ASCII without spaces, as a header needs it.</summary>
    public static bool IsPrintable(string token) => token.All(letter => letter is >= '!' and <= '~');

    /// <summary>
    /// The time depends only on the length of what is given. No hash is used, since on Linux that would need OpenSSL.
    /// </summary>
    public static bool Matches(string token, string? given)
    {
        if (given is null)
            return false;

        byte[] shown = Encoding.UTF8.GetBytes(given);
        byte[] wanted = Encoding.UTF8.GetBytes(token);
        bool isAsLong = shown.Length == wanted.Length;
        bool isEqual = CryptographicOperations.FixedTimeEquals(shown, isAsLong ? wanted : shown);
        return isAsLong && isEqual;
    }
}
