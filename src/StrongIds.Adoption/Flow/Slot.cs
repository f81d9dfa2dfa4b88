using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StrongIds.Adoption.Flow;

/// <summary>How freely a slot may become an ID. Slots that are tied together take the strictest.</summary>
internal enum Freedom
{
    /// <summary>It follows the values that flow through it.</summary>
    Free,

    /// <summary>Code that cannot be seen may handle it, so it changes only if it is tied to a key.</summary>
    Reluctant,

    /// <summary>It stays a primitive. A key that is tied to it cannot change.</summary>
    Pinned,
}

/// <summary>One place in a type where a primitive stands, such as the int of a <c>List&lt;int&gt;</c>.</summary>
internal sealed class Slot(string primitive, Freedom freedom = Freedom.Free)
{
    public string Primitive => primitive;

    public Freedom Freedom { get; private set; } = freedom;

    /// <summary>Null if the type is inferred, or is not the user's to change.</summary>
    public TypeSyntax? Written { get; init; }

    /// <summary>A parameter's default of 0, which an ID spells <c>default</c>.</summary>
    public ExpressionSyntax? ZeroDefault { get; set; }

    public bool IsConstant { get; init; }

    /// <summary>0 or Guid.Empty, which says "none" for every ID alike.</summary>
    public bool IsZero { get; init; }

    public bool IsParameter { get; set; }

    /// <summary>It is calculated with, or named as something other than a key.</summary>
    public bool LooksLikeQuantity { get; set; }

    public void Restrict(Freedom most) => Freedom = most > Freedom ? most : Freedom;
}
