using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using StrongIds.Making;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.CompilerServices;

/// <summary>For generated code: the behaviour of an ID type that holds one value.</summary>
/// <typeparam name="TId">The ID type. Its only instance field is a <typeparamref name="TValue"/>.</typeparam>
/// <typeparam name="TValue">An integer type, decimal, Guid or string.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class IdDescriptor<TId, TValue> : IdDescriptor<TId>
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    private readonly IdFormat<TValue> _format;
    private readonly IdMaker<TValue>? _maker;

    /// <summary>Describes the ID from copies of its attributes.</summary>
    public IdDescriptor(StrongIdAttribute declaration, SnowflakeLayoutAttribute? layout = null)
        : base(declaration)
    {
        if (Unsafe.SizeOf<TId>() != Unsafe.SizeOf<TValue>())
        {
            throw new InvalidOperationException(
                $"{Name} must have no instance field but its value. Remove the others.");
        }

        Held = IdValueType.Find(typeof(TValue))
            ?? throw new NotSupportedException($"{Name} cannot hold a {typeof(TValue).Name}. Upgrade StrongIds.");
        _format = Traits.CreateFormat<TValue>(Name, declaration, Held);
        _maker = Traits.CreateMaker<TValue>(Name, declaration, layout);
        Layout = (_maker as SnowflakeMaker)?.Layout;
    }

    /// <summary>The ID's Normalize hook.</summary>
    public Func<TValue, TValue>? Normalize { get; init; }

    /// <summary>The ID's Validate hook.</summary>
    public Func<TValue, string?>? Validate { get; init; }

    internal override bool KeepsValuesAsGiven => Normalize is null && !Traits.HoldsCanonicalCode;

    internal override bool AcceptsEveryValue =>
        !HasHooks && !Primitives.HasFractions(typeof(TValue))
        && (Held!.IsUuid || (Held.IsInteger && Accepts(Held.Least) && Accepts(Held.Greatest)));

    private bool HasHooks => Normalize is not null || Validate is not null;

    private IdMaker<TValue> Maker => _maker ?? throw NotMadeInProcess();

    private NameBasedUuids NamesOrThrow => Names ?? throw new InvalidOperationException($"{Name} has no Namespace.");

    /// <summary>Runs the hooks and the kind's own checks, and returns the value to keep.</summary>
    public TValue Check(TValue value)
    {
        if (value is null)
        {
            throw NullValue(nameof(value));
        }

        var admitted = value;
        return Admit(ref admitted) is { } cause
            ? throw new ArgumentException(DescribeRefusal(value, cause), nameof(value))
            : admitted;
    }

    /// <summary>Implements the cast from a string value.</summary>
    public TId Cast(TValue value)
    {
        if (_format.Prefix.Length > 0 && RefusedText.Take(IdType, value as string) is { } refusal)
        {
            throw new ArgumentException(
                $"{refusal} The TypeConverter has just refused this text, so the cast does too. "
                + "If it is a value, use the constructor.",
                nameof(value));
        }

        return Wrap(Check(value));
    }

    /// <summary>Makes an ID from a value, or returns false.</summary>
    public bool TryFrom(TValue? value, out TId id)
    {
        var admitted = value is not null && Admit(ref value) is null;
        id = admitted ? Wrap(value!) : default;
        return admitted;
    }

    /// <summary>Makes a new ID of an in-process kind.</summary>
    public TId New() => Issue(Maker.Next());

    /// <summary>Derives the ID of a name, taken as UTF-8.</summary>
    public TId FromName(string name) => Issue((TValue)(object)NamesOrThrow.Of(name));

    /// <summary>Derives the ID of a name.</summary>
    public TId FromName(ReadOnlySpan<byte> name) => Issue((TValue)(object)NamesOrThrow.Of(name));

    /// <summary>The time within an ID of a time-based kind.</summary>
    public DateTimeOffset Timestamp(TValue value) => Maker.Timestamp(value);

    /// <summary>The node within a snowflake.</summary>
    public int Node(TValue value) => Maker.Node(value);

    /// <summary>Orders two values of a kind whose order is not that of <typeparamref name="TValue"/>.</summary>
    public int Compare(TValue left, TValue right) => Maker.Compare(left, right);

    /// <summary>Makes an ID with no hook and no check.</summary>
    internal static TId Wrap(TValue value) =>
        typeof(TValue).IsValueType ? Unsafe.BitCast<TValue, TId>(value) : Unsafe.As<TValue, TId>(ref value);

    /// <summary>
    /// Makes an ID from a newly issued value. A hook may refuse it but never change it, since two values could then
    /// become one.
    /// </summary>
    internal TId Issue(TValue value) => HasHooks ? IssueThroughHooks(value) : Wrap(value);

    internal override TId Make() => New();

    internal override TId IssueNumber(long value) => Issue(Primitives.Narrow<TValue>(value));

    internal override object WrapBoxed(object value) => Wrap((TValue)value);

    internal override object ValueOf(IDescribedId id) => ((TId)id).Value;

    private bool Accepts(Int128 number) => TryFrom(Primitives.FromInt128<TValue>(number), out _);

    private string? Admit(ref TValue value)
    {
        if (Normalize is not null)
        {
            value = Normalize(value);
            if (value is null)
            {
                return "its Normalize hook returned null";
            }
        }

        return _format.Admit(ref value) ?? Validate?.Invoke(value);
    }

    private TId IssueThroughHooks(TValue value)
    {
        var admitted = value;
        var cause = Admit(ref admitted);
        if (cause is null && !EqualityComparer<TValue>.Default.Equals(admitted, value))
        {
            cause = "its Normalize hook changes it";
        }

        return cause is null ? Wrap(value) : throw new InvalidOperationException(
            $"{DescribeRefusal(value, cause)} This value was newly issued: "
            + $"make the hooks accept every value that a {Kind} ID can issue.");
    }

    // Built in place, the message would enlarge the stack frame of every caller of New.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private InvalidOperationException NotMadeInProcess() =>
        new($"{Name} is of kind {Kind}, which is not made in process.");

    private ArgumentNullException NullValue(string parameter) =>
        new(parameter, $"{Name} cannot be made from null. Use {Name}.Empty for an ID that is not assigned yet.");

    private string DescribeRefusal(TValue value, string cause) => IsOpaque
        ? $"The number is not a valid {Name}: {cause.TrimEnd('.')}."
        : Refusal.Describe(Name, Convert.ToString(value, CultureInfo.InvariantCulture), cause);
}
