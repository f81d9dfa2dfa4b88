using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StrongIds.Text;

/// <summary>A Guid as the 128-bit number that its text spells. A Guid's own memory has three fields in the processor's byte order.</summary>
internal static class GuidBits
{
    /// <summary>On a little-endian processor, where in a Guid's memory each byte of the number lies. It is its own inverse.</summary>
    public static Vector128<byte> MemoryOrder => Vector128.Create((byte)3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Guid Join(ulong high, ulong low)
    {
        if (TextVector.IsSupported)
        {
            var order = Vector128.Create((byte)4, 5, 6, 7, 2, 3, 0, 1, 15, 14, 13, 12, 11, 10, 9, 8);
            return FromMemory(Vector128.Shuffle(Vector128.Create(high, low).AsByte(), order));
        }

        return JoinBytes(high, low);
    }

    public static UInt128 ToNumber(Guid value)
    {
        var number = UInt128.Zero;
        var bytes = MemoryMarshal.AsBytes(new Span<UInt128>(ref number));
        value.TryWriteBytes(bytes, bigEndian: true, out _);
        return BinaryPrimitives.ReadUInt128BigEndian(bytes);
    }

    public static Guid FromNumber(UInt128 number) => JoinBytes((ulong)(number >> 64), (ulong)number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> ToMemory(Guid value) => Unsafe.BitCast<Guid, Vector128<byte>>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Guid FromMemory(Vector128<byte> memory) => Unsafe.BitCast<Vector128<byte>, Guid>(memory);

    private static Guid JoinBytes(ulong high, ulong low)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, high);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[8..], low);
        return new Guid(bytes, bigEndian: true);
    }
}
