using System.Buffers.Binary;
using System.Security.Cryptography;
using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>Milliseconds, a 12-bit counter that carries into them, and 62 random bits.</summary>
internal sealed class UuidV7Maker : IdMaker<Guid>
{
    private readonly Lock _gate = new();
    private ulong _last;

    public override Guid Next()
    {
        ulong stamp;
        lock (_gate)
        {
            stamp = _last = Math.Max(_last + 1, (ulong)DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() << 12);
        }

        Span<byte> random = stackalloc byte[8];
        RandomNumberGenerator.Fill(random);
        return GuidBits.Join((stamp >> 12 << 16) | 0x7000 | (stamp & 0xFFF), (BinaryPrimitives.ReadUInt64BigEndian(random) >> 2) | (1UL << 63));
    }

    public override DateTimeOffset Timestamp(Guid value) =>
        DateTimeOffset.FromUnixTimeMilliseconds((long)(BinaryPrimitives.ReadUInt64BigEndian(value.ToByteArray(bigEndian: true)) >> 16));
}
