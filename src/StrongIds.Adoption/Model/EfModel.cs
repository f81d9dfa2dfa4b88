using Microsoft.CodeAnalysis;
using StrongIds.Adoption.Code;

namespace StrongIds.Adoption.Model;

/// <summary>What the source says of the solution's EF Core models.</summary>
internal sealed record EfModel(Codebase Code, Entities Entities, ForeignKeys ForeignKeys, Keys Keys)
{
    public static async Task<EfModel> ReadAsync(Solution solution, CancellationToken cancellation)
    {
        var code = await Codebase.LoadAsync(solution, cancellation).ConfigureAwait(false);
        var entities = new Entities(code);
        var foreignKeys = new ForeignKeys(code, entities);
        return new(code, entities, foreignKeys, new(code, entities, foreignKeys));
    }
}
