namespace StrongIds.Analyzers.Libraries;

internal sealed class Hangfire() : Library("Hangfire", "Hangfire")
{
    public override AdoptionTraits Traits => AdoptionTraits.StoresCalls;
}
