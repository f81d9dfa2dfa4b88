namespace StrongIds.Analyzers.SetUps;

/// <summary>What the fix of STRID025 adds, and where.</summary>
/// <param name="Namespace">The namespace that the code needs, if any.</param>
internal sealed record MissingSetUp(Location Place, SetUpEdit Edit, string Code, string? Namespace = null)
{
    /// <summary>The name of the type whose lambda takes the code.</summary>
    public string? Options { get; init; }

    /// <param name="problem">As in "Dapper would lose or misread the ID 'OrderId'".</param>
    public Diagnostic ToDiagnostic(Location marked, string problem, string cure)
    {
        var properties = ImmutableDictionary<string, string?>.Empty
            .Add(nameof(Edit), Edit.ToString())
            .Add(nameof(Code), Code)
            .Add(nameof(Namespace), Namespace)
            .Add(nameof(Options), Options);
        return Diagnostic.Create(Rules.MissingSetUp, marked, [Place], properties, problem, cure);
    }
}
