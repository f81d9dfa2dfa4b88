using System.Runtime.CompilerServices;

namespace StrongIds.Counters;

/// <summary>One count within a database.</summary>
internal readonly record struct CounterAddress(CounterPlan Plan, object? Scope, long Period)
{
    public bool Equals(CounterAddress other) => Plan.Identity == other.Plan.Identity && Period == other.Period && Equals(Scope, other.Scope);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Plan.Identity) ^ Period.GetHashCode() ^ (Scope?.GetHashCode() ?? 0);

    /// <summary>Equal for two addresses of one row, even when one scope is an ID and the other its bare value.</summary>
    public (object Identity, string Scope, long Period) RowKey() => (Plan.Identity, CounterScope.KeyOf(Scope), Period);

    public override string ToString() =>
        $"{Plan.Name}{(Scope is null ? "" : $" for the scope {CounterScope.Describe(Scope)}")}{(Plan.IsDated ? $" in the period {Period}" : "")}";
}
