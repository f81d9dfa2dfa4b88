using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Only what needs the ID's type is here, since every method is JIT-compiled again for every ID.</summary>
internal sealed class IdWiring<TId, TValue>() : EntityFrameworkWiring(default(TId).Describe())
    where TId : struct, IStrongId<TId, TValue>
    where TValue : notnull
{
    internal override bool PrintsCanonically => (TId)Wrap(SampleValues.Of(typeof(TValue), 1234)) is var sample && sample.ToString() == Typed.Format(sample);

    internal override bool KeepsValuesAsGiven => Typed.Normalize is null && Id.Kind != Kind.Random;

    private IdDescriptor<TId, TValue> Typed => (IdDescriptor<TId, TValue>)Id;

    internal override object Wrap(object value) => IdDescriptor<TId, TValue>.Wrap((TValue)value);

    internal override ValueGenerator CreateGenerator(IProperty property) => new IdValueGenerator<TId, TValue>(property);

    internal override ValueConverter CreateConverter<TStored>(LambdaExpression write, LambdaExpression read, ConverterMappingHints hints) =>
        new ValueConverter<TId, TStored>((Expression<Func<TId, TStored>>)write, (Expression<Func<TStored, TId>>)read, hints);

    internal override ValueConverter CreateNativeConverter(LambdaExpression write, LambdaExpression read, ConverterMappingHints? hints) =>
        new ValueConverter<TId, TValue>((Expression<Func<TId, TValue>>)write, (Expression<Func<TValue, TId>>)read, hints);
}
