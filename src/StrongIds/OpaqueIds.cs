using StrongIds.Text;

namespace StrongIds;

/// <summary>The keys of the IDs that are declared <c>Opaque</c>. There is no default key.</summary>
public static class OpaqueIds
{
    /// <summary>
    /// Sets the keys of this process, in place of any earlier ones. They are copied. Any thread may call this.
    /// </summary>
    /// <param name="current">Writes and reads text. It is 16, 24 or 32 secret, random bytes.</param>
    /// <param name="retired">Keys that only read, so that text written earlier stays valid.</param>
    /// <exception cref="ArgumentException">A key has another length.</exception>
    public static void UseKeys(byte[] current, params byte[][] retired)
    {
        ArgumentNullException.ThrowIfNull(retired);
        OpaqueCipher.UseKeys([Copy(current, nameof(current)), .. retired.Select(key => Copy(key, nameof(retired)))]);
    }

    private static byte[] Copy(byte[] key, string parameter)
    {
        ArgumentNullException.ThrowIfNull(key, parameter);
        return key.Length is 16 or 24 or 32 ? [.. key] : throw new ArgumentException(
            $"A key for opaque IDs has 16, 24 or 32 bytes, but this one has {key.Length}. "
            + "Make one with RandomNumberGenerator.GetBytes(32), and decode it if it is kept as base64 or hex.",
            parameter);
    }
}
