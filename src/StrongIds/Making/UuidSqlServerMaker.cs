using System.Data.SqlTypes;
using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>
/// SQL Server compares the groups of a UUID's text from last to first, and the first three from their last byte. So the
/// time is the last group, and the counter is the fourth group and the third's last byte: rrrrrrrr-rrrr-8rcr-Vccc-tttttttttttt.
/// </summary>
internal sealed class UuidSqlServerMaker(string idName) : TimeOrderedMaker(idName, version: 8)
{
    public override Guid Next()
    {
        var (milliseconds, counter, random) = Draw();
        return GuidBits.Join((random & ~0xF0F0UL) | 0x8000 | ((counter & 0xF) << 4), Variant | ((counter >> 4) << 48) | milliseconds);
    }

    public override int Compare(Guid left, Guid right) => new SqlGuid(left).CompareTo(new SqlGuid(right));

    protected override long MillisecondsOf(UInt128 number) => (long)number & 0xFFFF_FFFF_FFFF;
}
