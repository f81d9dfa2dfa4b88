// For: AutoMapper.MapperConfiguration
namespace AutoMapper
{
    using global::AutoMapper.Internal;
    using global::AutoMapper.Internal.Mappers;
    using global::AutoMapper.QueryableExtensions.Impl;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Diagnostics.CodeAnalysis;
    using global::System.Linq.Expressions;

    /// <summary>Lets AutoMapper map text to IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    [RequiresUnreferencedCode("AutoMapper finds members by reflection.")]
    [RequiresDynamicCode("AutoMapper compiles its maps at run time.")]
    internal static class AutoMapperStrongIds
    {
        /// <summary>Reads a string as an ID's text, never as its value. A map of your own comes first.</summary>
        public static IMapperConfigurationExpression AddStrongIds(this IMapperConfigurationExpression configuration)
        {
            configuration.Internal().Mappers.Insert(0, new TextMapper());
            configuration.Internal().ProjectionMappers.Insert(0, new Projector());
            return configuration;
        }

        // A query has no mapper at hand, so it gets what a user would write: a cast, or Parse.
        [RequiresUnreferencedCode("AutoMapper finds members by reflection.")]
        [RequiresDynamicCode("AutoMapper compiles its maps at run time.")]
        private sealed class Projector : IProjectionMapper
        {
            public bool IsMatch(TypePair context)
            {
                var (source, target) = (Plain(context.SourceType), Plain(context.DestinationType));
                return IsId(target)
                    ? source == typeof(string) || source == ValueTypeOf(target)
                    : IsId(source) && target != typeof(string) && target == ValueTypeOf(source);
            }

            public Expression Project(
                IGlobalConfiguration configuration,
                in ProjectionRequest request,
                Expression resolvedSource,
                LetPropertyMaps letPropertyMaps)
            {
                var target = request.DestinationType;
                if (resolvedSource.Type != typeof(string))
                {
                    return Expression.Convert(resolvedSource, target);
                }

                var parsed = Expression.Convert(Expression.Call(Plain(target), "Parse", null, resolvedSource), target);
                var isNull = Expression.Equal(resolvedSource, Expression.Constant(null, typeof(string)));
                return Expression.Condition(isNull, Expression.Default(target), parsed);
            }

            private static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;

            private static bool IsId(Type type) => IdCodec.Find(type) is not null;

            private static Type? ValueTypeOf(Type id) => id.GetProperty("Value")?.PropertyType;
        }

        private sealed class TextMapper : IObjectMapper
        {
            // AutoMapper wraps this for a nullable ID.
            public bool IsMatch(TypePair context) =>
                context.SourceType == typeof(string)
                && Nullable.GetUnderlyingType(context.DestinationType) is null
                && IdCodec.Find(context.DestinationType) is not null;

            public Expression MapExpression(
                IGlobalConfiguration configuration,
                ProfileMap profileMap,
                MemberMap memberMap,
                Expression sourceExpression,
                Expression destExpression)
            {
                var codec = IdCodec.Find(destExpression.Type)!;
                Expression<Func<string, object>> read = text => codec.FromToken(text);
                return Expression.Convert(Expression.Invoke(read, sourceExpression), destExpression.Type);
            }
        }
    }
}
