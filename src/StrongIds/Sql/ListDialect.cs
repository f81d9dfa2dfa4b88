using System.Data.Common;
using System.Globalization;

namespace StrongIds.Sql;

/// <summary>A column that one part of each listed ID is compared with.</summary>
/// <param name="Stored">The type that the driver is given.</param>
/// <param name="Type">The column's type, as it is declared.</param>
/// <param name="Size">Its greatest length.</param>
/// <param name="Source">Null for a value that a query computed.</param>
internal sealed record ListColumn(Type Stored, string Type, int? Size, (SqlName Table, SqlName Column)? Source)
{
    public bool IsInteger => System.Type.GetTypeCode(Stored) is >= TypeCode.SByte and <= TypeCode.UInt64;

    public bool IsTime => Stored.Name
        is nameof(DateTime) or nameof(DateTimeOffset) or nameof(DateOnly) or nameof(TimeOnly) or nameof(TimeSpan);

    public bool Is(params string[] typeNames) =>
        typeNames.Contains(Type.Split('(')[0].Trim(), StringComparer.OrdinalIgnoreCase);
}

/// <summary>
/// The SELECT of a list's rows, which reads <c>Function(parameters, Rest)</c>: a call is the only SQL that EF Core lets
/// a plug-in put around a parameter.
/// </summary>
internal sealed record ListSelect(string Function, string? Rest = null)
{
    /// <summary>
    /// For a database that cannot compare whole rows: what each column must equal. The SELECT then ends in a WHERE.
    /// </summary>
    public string[]? Parts { get; init; }
}

/// <summary>How a database reads a list of composite IDs, of any length, as a table.</summary>
internal abstract class ListDialect
{
    /// <summary>Whether each part goes in an array of its own. Otherwise all go in one JSON text.</summary>
    public virtual bool TakesArrays => false;

    /// <summary>Whether the provider's options allow the SQL.</summary>
    public virtual bool IsAllowedBy(Func<string, object?> option) => true;

    /// <summary>Returns null when it does not know how one of the columns holds its values.</summary>
    public abstract ListSelect? Select(ListColumn[] columns);

    /// <summary>
    /// A value is sent as the provider's mapping spells it. The function corrects what the driver would send otherwise,
    /// and gives null for a value that the column cannot hold.
    /// </summary>
    /// <returns>Null when there is no telling what this connection would send.</returns>
    public virtual Func<object, object?>? Correction(ListColumn column, DbConnection connection) => stored => stored;

    protected static string Text(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
