using StrongIds.Text;

namespace StrongIds.Making;

/// <summary>Time 48, counter 18, random 62.</summary>
internal sealed class UlidMaker(string idName) : TimeOrderedMaker(idName)
{
    protected override int? Version => null;

    public override Guid Next()
    {
        var (milliseconds, counter, random) = Draw();
        return GuidBits.Join((milliseconds << 16) | (counter >> 2), (counter << 62) | (random >> 2));
    }
}
