using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>Version 5 of RFC 9562: the first bytes of the SHA-1 of a namespace and a name.</summary>
internal sealed class NameBasedUuids(string idName, Guid space)
{
    private const int UuidBytes = 16;
    private const int StackBytes = 256;

    public Guid Namespace => space;

    public Guid Of(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var length = UuidBytes + Encoding.UTF8.GetByteCount(name);
        var input = length <= StackBytes ? stackalloc byte[length] : new byte[length];

        // Replacing half a surrogate pair would give two names one ID.
        var status = Utf8.FromUtf16(name, input[UuidBytes..], out _, out _, replaceInvalidSequences: false);
        return status == OperationStatus.Done ? Hash(input) : throw new ArgumentException(
            $"{Refusal.Quote(name)} cannot name a {idName}: {Refusal.NotUnicode}. Pass the name as bytes.",
            nameof(name));
    }

    public Guid Of(ReadOnlySpan<byte> name)
    {
        var length = UuidBytes + name.Length;
        var input = length <= StackBytes ? stackalloc byte[length] : new byte[length];
        name.CopyTo(input[UuidBytes..]);
        return Hash(input);
    }

    /// <param name="input">Room for the namespace, and then the name.</param>
    private Guid Hash(Span<byte> input)
    {
        space.TryWriteBytes(input, bigEndian: true, out _);
        Span<byte> hash = stackalloc byte[SHA1.HashSizeInBytes];
#pragma warning disable CA5350 // The RFC prescribes SHA-1.
        SHA1.HashData(input, hash);
#pragma warning restore CA5350
        var high = (BinaryPrimitives.ReadUInt64BigEndian(hash) & ~0xF000UL) | 0x5000;
        var low = (BinaryPrimitives.ReadUInt64BigEndian(hash[8..]) & ~(0b11UL << 62)) | (0b10UL << 62);
        return GuidBits.Join(high, low);
    }
}
