using StrongIds.Generator.Model;

namespace StrongIds.Generator.Emitting;

/// <summary>One public member of generated IDs.</summary>
internal sealed class IdMember
{
    /// <summary>Stands for the ID type in a signature.</summary>
    public const string Self = "TSelf";

    /// <summary>Stands for the value type in a signature.</summary>
    public const string Value = "TValue";

    /// <param name="signature">As in "static TSelf Parse(string)". A member of the user's is matched with it.</param>
    /// <param name="summary">Null to inherit the documentation.</param>
    public IdMember(string signature, string? summary = null)
    {
        var pieces = signature.Split('(', ')');
        var words = pieces[0].Split(' ');
        Signature = signature;
        IsStatic = words[0] == "static";
        Returns = words[words.Length - 2];
        Name = words[words.Length - 1];
        Parameters = pieces.ElementAtOrDefault(1);
        Documentation = summary is null ? "/// <inheritdoc/>" : $"/// <summary>{summary}</summary>";
    }

    public string Signature { get; }

    public bool IsStatic { get; }

    public string Returns { get; }

    /// <summary>The name in metadata.</summary>
    public string Name { get; }

    /// <summary>Null for a property.</summary>
    public string? Parameters { get; }

    public string Documentation { get; }

    /// <summary>Writes what comes before the arrow.</summary>
    public required Func<IdModel, string> Header { get; init; }

    /// <summary>Writes the expression after the arrow.</summary>
    public required Func<IdModel, string> Body { get; init; }

    public Func<IdModel, bool> AppliesTo { get; init; } = _ => true;

    public bool TakesFormat { get; init; }

    /// <summary>Whether the member needs the private field, so that the user cannot write it.</summary>
    public bool IsReserved { get; init; }
}
