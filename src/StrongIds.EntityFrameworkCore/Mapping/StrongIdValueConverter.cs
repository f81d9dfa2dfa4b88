using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using StrongIds.EntityFrameworkCore.Mapping;

namespace StrongIds;

/// <summary>
/// Stores an ID in the form that its <see cref="Storage"/> names. Name it in <c>HasConversion</c> or
/// <c>HaveConversion</c> where a context does without <c>UseStrongIds()</c>. It only converts: it issues no value.
/// </summary>
/// <typeparam name="TId">The ID type. A composite has no converter, since its parts are the columns.</typeparam>
public sealed class StrongIdValueConverter<TId> : ValueConverter
    where TId : struct, IStrongId<TId>
{
    /// <summary>Makes the converter.</summary>
    /// <exception cref="InvalidOperationException">The ID is a composite.</exception>
    public StrongIdValueConverter()
        : this(IdDescriptor<TId>.Instance.Declaration.Storage)
    {
    }

    internal StrongIdValueConverter(Storage storage)
        : this(IdConversion.Of(IdDescriptor<TId>.Instance, storage))
    {
    }

    internal StrongIdValueConverter(IdConversion conversion)
        : base(conversion.Write, conversion.Read, conversion.Hints)
    {
    }

    /// <inheritdoc/>
    public override Type ModelClrType => typeof(TId);

    /// <inheritdoc/>
    public override Type ProviderClrType => ConvertToProviderExpression.ReturnType;

    /// <inheritdoc/>
    public override Func<object?, object?> ConvertToProvider => Typed.ConvertToProvider;

    /// <inheritdoc/>
    public override Func<object?, object?> ConvertFromProvider => Typed.ConvertFromProvider;

    /// <inheritdoc/>
    [Experimental("EF9100")]
    public override Expression ConstructorExpression => Expression.New(GetType());

    private ValueConverter Typed => field ??= IdWirings.Find(typeof(TId))!.Converter(ProviderClrType)!;

    /// <summary>The same conversion in EF Core's generic class, through which rows are read without boxing.</summary>
    internal ValueConverter<TId, TStored> ToTyped<TStored>() => new(
        (Expression<Func<TId, TStored>>)ConvertToProviderExpression,
        (Expression<Func<TStored, TId>>)ConvertFromProviderExpression,
        MappingHints);
}
