using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using StrongIds.Kinds;
using StrongIds.Making;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the declaration of one ID type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class IdDescriptor
{
    private protected IdDescriptor(Type idType, StrongIdAttribute declaration)
    {
        IdType = idType;
        Declaration = declaration;
        Traits = KindTraits.Of(declaration.Kind);
        Source = declaration.Sql is null ? Traits.Source : ValueSource.Query;
        Names = declaration.Namespace is { } space ? new NameBasedUuids(Name, Guid.Parse(space)) : null;
    }

    /// <summary>The ID's [CounterTable], if it has one.</summary>
    public CounterTableAttribute? CounterTable { get; init; }

    /// <summary>The signatures of the members that the user wrote in place of generated ones.</summary>
    public IReadOnlyList<string> UserWritten { get; init; } = [];

    internal Type IdType { get; }

    internal StrongIdAttribute Declaration { get; }

    internal KindTraits Traits { get; }

    internal ValueSource Source { get; }

    /// <summary>Null unless the values are snowflakes.</summary>
    internal SnowflakeLayout? Layout { get; private protected init; }

    /// <summary>Null unless the values are derived from names.</summary>
    internal NameBasedUuids? Names { get; }

    internal string Name => IdType.Name;

    internal bool IsOpaque => Declaration.Opaque;

    internal Kind Kind => Declaration.Kind;

    /// <summary>Null for a composite.</summary>
    internal IdValueType? Held { get; private protected init; }

    /// <summary>Null for a composite.</summary>
    internal Type? ValueType => Held?.ClrType;

    internal bool HasAsciiValue => Held is not { IsText: true } || Traits.HoldsCanonicalCode;

    /// <summary>Whether an ID can be made from any value of its type.</summary>
    internal virtual bool AcceptsEveryValue => false;

    /// <summary>Whether an ID made from a value holds that very value.</summary>
    internal virtual bool KeepsValuesAsGiven => true;

    /// <summary>Null for a composite.</summary>
    internal virtual IdFormat? TextFormat => null;

    /// <summary>The most UTF-16 characters that the ID's text can have.</summary>
    internal abstract int MaxTextLength { get; }

    internal virtual bool IsJsonNumber => false;

    internal bool IsMadeInProcess => Source == ValueSource.Process;

    internal abstract bool IsEmptyId(IDescribedId id);

    /// <summary>Makes a boxed integer ID from a value that a database has just issued.</summary>
    internal abstract object IssueBoxed(long value);

    /// <summary>Makes a boxed ID from its value, with no hook and no check.</summary>
    internal virtual object WrapBoxed(object value) => throw new NotSupportedException($"{Name} has no single value.");

    /// <summary>The boxed value of an ID of this type. Null for a composite.</summary>
    internal virtual object? ValueOf(IDescribedId id) => null;

    /// <summary>The value in the text of an integer ID, with no hook run. Null for any other text.</summary>
    internal virtual long? NumberIn(string text) => null;

    /// <summary>Stands for a value in a message, which must not show the number of an opaque ID.</summary>
    internal string Mention(object value) =>
        IsOpaque ? "the number" : Refusal.Quote(Convert.ToString(value, CultureInfo.InvariantCulture));

    /// <summary>Returns null when the type is not an ID. A nullable ID counts as its ID.</summary>
    internal static IdDescriptor? Find(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!type.IsValueType || !type.IsAssignableTo(typeof(IDescribedId)))
        {
            return null;
        }

        // Boxing zeroed memory gives default(T) without reflection, so this works under Native AOT.
        var zeros = new byte[RuntimeHelpers.SizeOf(type.TypeHandle)];
        return ((IDescribedId)RuntimeHelpers.Box(ref zeros[0], type.TypeHandle)!).Describe();
    }
}
