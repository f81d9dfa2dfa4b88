using System.Linq.Expressions;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Versions;
using StrongIds.Kinds;
using StrongIds.Values;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>An ID to and from one stored form. It calls only public members: a compiled model holds it as C#.</summary>
internal sealed record IdConversion(LambdaExpression Write, LambdaExpression Read, ConverterMappingHints? Hints)
{
    private const int UuidBytes = 16;
    private const int UsualIdentityDigits = 18;
    private const int UInt64Digits = 20;

    private static readonly int[] Samples = [9, 234];

    public static IdConversion Of(IdDescriptor id, Storage storage)
    {
        EfCoreVersion.Check();
        var valueType = id.ValueType ?? throw new InvalidOperationException(
            $"{id.Name} is a composite, which has no column and so no converter. "
            + "Make its parts properties of the entity, and convert those.");
        return storage switch
        {
            Storage.Text when id.IsOpaque => throw new InvalidOperationException(
                $"{id.Name} is opaque, so it cannot be stored as text: its text changes with its key, and rows would "
                + "be lost. Remove the conversion to string, so that the column holds the number."),
            Storage.Text => AsText(id, valueType),
            Storage.Binary => AsBytes(id),
            _ => AsValue(id, valueType),
        };
    }

    /// <summary>The value in another integer type. EF Core's own conversion would wrap a large number.</summary>
    public static IdConversion AsNumber(IdDescriptor id, Type storedType)
    {
        Type[] types = [id.IdType, id.ValueType!, storedType];
        return new(
            CallOf(nameof(StoredId.ToNumber), types, id.IdType, "id"),
            CallOf(nameof(StoredId.FromNumber), types, storedType, "number"),
            Primitives.HasFractions(storedType) ? ChangedMembers.WholeNumberHints(UInt64Digits) : null);
    }

    /// <summary>Whether the converter is one of <see cref="AsNumber"/>.</summary>
    public static bool SubstitutesType(ValueConverter? converter) =>
        converter?.ConvertToProviderExpression.Body is MethodCallExpression { Method: var method }
        && method.DeclaringType == typeof(StoredId) && method.Name == nameof(StoredId.ToNumber);

    /// <summary>The form that a converter writes. Null for a conversion of the user's own.</summary>
    public static Storage? StorageOf(ValueConverter? converter) => converter?.ConvertToProviderExpression.Body switch
    {
        MemberExpression { Expression: ParameterExpression, Member.Name: nameof(IStrongId<,>.Value) } => Storage.Native,
        _ when SubstitutesType(converter) => Storage.Native,
        MethodCallExpression { Method: var method } when method.DeclaringType == typeof(StoredId) =>
            method.Name == nameof(StoredId.ToText) ? Storage.Text : Storage.Binary,
        _ => converter is not null && WritesUnportableValue(converter) ? Storage.Native : null,
    };

    /// <summary>Whether StrongIds made the converter, and so also knows how it reads.</summary>
    public static bool IsOurs(ValueConverter converter) =>
        converter.ConvertFromProviderExpression.Body is MethodCallExpression read
        && read.Method.DeclaringType == typeof(StoredId);

    // A provider that lacks the value's type can add a conversion of its own, which shows only in what is written.
    private static bool WritesUnportableValue(ValueConverter converter) =>
        IdDescriptor.Find(converter.ModelClrType) is { Held: { IsPortable: false } held } id
        && held.Substitutes.Contains(converter.ProviderClrType)
        && Samples.All(number =>
            Convert.ToDecimal(converter.ConvertToProvider(id.WrapBoxed(held.Sample(number))), null) == number);

    private static IdConversion AsValue(IdDescriptor id, Type valueType)
    {
        var parameter = Expression.Parameter(id.IdType, "id");
        return new(
            Expression.Lambda(Expression.Property(parameter, nameof(IStrongId<,>.Value)), parameter),
            id.Held!.IsText
                ? CallOf(nameof(StoredId.FromString), [id.IdType], valueType, "value")
                : CallOf(nameof(StoredId.FromValue), [id.IdType, valueType], valueType, "value"),
            HintsOfValue(id));
    }

    private static ConverterMappingHints? HintsOfValue(IdDescriptor id)
    {
        if (id.Held!.IsText)
        {
            return TextHints(id.MaxTextLength - (id.Declaration.Prefix?.Length ?? 0), id.HasAsciiValue);
        }

        // The default decimal column has a fraction, which an identity cannot have.
        var isDecimalIdentity = Primitives.HasFractions(id.ValueType!) && id.Source == ValueSource.Insert;
        return isDecimalIdentity ? ChangedMembers.WholeNumberHints(UsualIdentityDigits) : null;
    }

    private static IdConversion AsText(IdDescriptor id, Type valueType) => new(
        CallOf(nameof(StoredId.ToText), [id.IdType], id.IdType, "id"),
        CallOf(nameof(StoredId.FromText), [id.IdType, valueType], typeof(string), "text"),
        TextHints(id.MaxTextLength, id.HasAsciiValue && Ascii.IsValid(id.Declaration.Prefix)));

    private static IdConversion AsBytes(IdDescriptor id) => new(
        CallOf(nameof(StoredId.ToBytes), [id.IdType], id.IdType, "id"),
        CallOf(nameof(StoredId.FromBytes), [id.IdType], typeof(byte[]), "bytes"),
        ChangedMembers.FixedLengthHints(UuidBytes));

    private static ConverterMappingHints TextHints(int size, bool isAscii) =>
        ChangedMembers.TextHints(size, unicode: isAscii ? false : null);

    private static LambdaExpression CallOf(string name, Type[] typeArguments, Type from, string parameterName)
    {
        var parameter = Expression.Parameter(from, parameterName);
        var method = typeof(StoredId).GetMethod(name)!.MakeGenericMethod(typeArguments);
        return Expression.Lambda(Expression.Call(method, parameter), parameter);
    }
}
