using System.Buffers.Binary;

namespace StrongIds.Text;

/// <summary>A Guid as the 128-bit number that its text spells. A Guid's own memory has three fields in the processor's byte order.</summary>
internal static class GuidBits
{
    public static Guid Join(ulong high, ulong low)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, high);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[8..], low);
        return new Guid(bytes, bigEndian: true);
    }
}
