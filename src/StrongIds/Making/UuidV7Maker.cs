using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>RFC 9562, method 1: time 48, version 4, counter 12, variant 2, counter 6, random 56.</summary>
internal sealed class UuidV7Maker(string idName) : TimeOrderedMaker(idName)
{
    protected override int? Version => 7;

    public override Guid Next()
    {
        var (milliseconds, counter, random) = Draw();
        return GuidBits.Join((milliseconds << 16) | 0x7000 | (counter >> 6), Variant | ((counter & 0x3F) << 56) | (random >> 8));
    }
}
