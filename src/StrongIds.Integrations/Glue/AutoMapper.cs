namespace AutoMapper
{
    using global::AutoMapper.Internal;
    using global::AutoMapper.Internal.Mappers;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Linq.Expressions;

    /// <summary>Lets AutoMapper map text to IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class AutoMapperStrongIds
    {
        /// <summary>Reads a string as an ID's text, never as its value. A map of your own comes first.</summary>
        public static IMapperConfigurationExpression AddStrongIds(this IMapperConfigurationExpression configuration)
        {
            configuration.Internal().Mappers.Insert(0, new TextMapper());
            return configuration;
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
