using System.Collections;
using System.ComponentModel;
using System.Data;

namespace StrongIds.CompilerServices;

/// <summary>
/// For generated code: an ID in a database, in the form that its <see cref="Storage"/> names. Reading it runs no hook.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StoredForm
{
    // SQL Server keeps a plan for each parameter size, so short strings all get this one.
    private const int SharedStringSize = 4000;

    private protected StoredForm(IdDescriptor descriptor, DbType dbType)
    {
        Descriptor = descriptor;
        DbType = dbType;
    }

    /// <summary>Int64, Int32, Int16, UInt64, Decimal, Guid, String or Binary.</summary>
    public DbType DbType { get; }

    private protected IdDescriptor Descriptor { get; }

    /// <summary>Returns null when the type is not an ID. A nullable ID counts as its ID.</summary>
    public static StoredForm? Find(Type type) => IdDescriptor.Find(type)?.StoredForm;

    /// <summary>Returns what the column holds for an ID.</summary>
    public abstract object ToStored(object id);

    /// <summary>Returns a typed array of what the column holds for each ID.</summary>
    public abstract Array ToStoredArray(IEnumerable ids);

    /// <summary>Reads what a driver returned.</summary>
    /// <exception cref="FormatException">It is not exactly an ID of this type.</exception>
    public abstract object FromStored(object? stored);

    /// <summary>Sets a parameter to an ID, or to null.</summary>
    public void Bind(IDbDataParameter parameter, object? id)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        var stored = id is null or DBNull ? DBNull.Value : ToStored(id);
        (parameter.DbType, parameter.Value) = DbType == DbType.UInt64 ? Signed(stored, parameter) : (DbType, stored);
        if (parameter.Value is string { Length: <= SharedStringSize })
        {
            parameter.Size = SharedStringSize;
        }
    }

    /// <summary>Words the refusal of something stored that can hold no ID of this type.</summary>
    public FormatException Unexpected(string found) => new(
        $"{Descriptor.Name} is stored as {DbType} (Storage.{Descriptor.Declaration.Storage}), but found {found}. "
        + "Correct the data, or the ID's Storage.");

    // Most drivers refuse an unsigned parameter. SQLite's would wrap a large one, and round a decimal.
    private (DbType, object) Signed(object stored, IDbDataParameter parameter) => stored switch
    {
        ulong number and <= long.MaxValue => (DbType.Int64, (long)number),
        ulong when string.Equals(parameter.GetType().Name, "SqliteParameter", StringComparison.OrdinalIgnoreCase) =>
            throw new OverflowException(
                $"This {Descriptor.Name} is beyond SQLite's greatest integer. Declare the ID with Storage.Text."),
        ulong number => (DbType.Decimal, (decimal)number),
        _ => (DbType.Int64, stored),
    };
}
