using System.Collections;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>The columns of a row that hold an ID in one form.</summary>
/// <param name="Required">Properties of the ID's type.</param>
/// <param name="Optional">A nullable property.</param>
/// <param name="List">A list property.</param>
/// <param name="IsNative">Whether they hold the plain value, and so must translate whatever their twin does.</param>
internal sealed record Form(string[] Required, string? Optional, string? List, bool IsNative);

/// <summary>One ID type, and a table that holds it in every way.</summary>
/// <param name="Id">The ID type.</param>
/// <param name="Values">The values that rows and queries use.</param>
/// <param name="Rows">The table in memory: a list of the entity type.</param>
/// <param name="Forms">Its columns.</param>
/// <param name="Map">Puts the table in a model.</param>
internal sealed record Family(Type Id, object[] Values, IList Rows, Form[] Forms, Action<ModelBuilder> Map)
{
    public Type Row => Rows.GetType().GenericTypeArguments[0];

    public Type OptionalId => Id.IsValueType ? typeof(Nullable<>).MakeGenericType(Id) : Id;

    /// <summary>Null for a composite.</summary>
    public Type? Value => Row.GetProperty("Raw")?.PropertyType;

    /// <summary>The same table with the primitive in place of the ID. Null for a composite.</summary>
    public Family? Twin { get; init; }

    public Storage Storage { get; init; }

    /// <summary>Whether the ID is known to have no value that it refuses.</summary>
    public bool AcceptsEveryValue => Id.Name is "PlainId" or "SignedId" or "UShortId" or "TraceId";
}
