using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Libraries;

/// <summary>What the fix of STRID025 adds, and where.</summary>
/// <param name="Namespace">The namespace that the code needs, if any.</param>
internal sealed record MissingSetUp(Location Place, SetUpEdit Edit, string Code, string? Namespace = null)
{
    /// <param name="problem">As in "Dapper would lose or misread the ID 'OrderId'".</param>
    public Diagnostic ToDiagnostic(Location marked, string problem, string cure)
    {
        var properties = ImmutableDictionary<string, string?>.Empty
            .Add(nameof(Edit), Edit.ToString())
            .Add(nameof(Code), Code)
            .Add(nameof(Namespace), Namespace);
        return Diagnostic.Create(Rules.MissingSetUp, marked, [Place], properties, problem, cure);
    }
}
