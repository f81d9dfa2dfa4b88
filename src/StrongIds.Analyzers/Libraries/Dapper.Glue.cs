// For: Dapper.SqlMapper
namespace Dapper
{
    using global::StrongIds;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Collections.Immutable;
    using global::System.Data;
    using global::System.Linq;

    /// <summary>Lets Dapper read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class DapperStrongIds
    {
        /// <summary>Registers every ID that this project can see. Call it before the first query.</summary>
        public static void Register() => RegisterVisibleIds();

        /// <summary>Returns what the column holds for each ID, for <c>in @ids</c> and <c>= any(@ids)</c>.</summary>
        public static Array ToStoredValues<TId>(this IEnumerable<TId> ids)
            where TId : struct, IStrongId<TId> => Handler<TId>.Form.ToStoredArray(ids);

        /// <summary>
        /// Registers one ID, for a private one that <see cref="Register()"/> cannot name.
        /// A handler that is already there is kept.
        /// </summary>
        public static void Register<TId>()
            where TId : struct, IStrongId<TId>
        {
            if (!HasHandler(typeof(TId)))
            {
                SqlMapper.AddTypeHandler(typeof(TId), new Handler<TId>());
                foreach (var list in ListHandler<TId>.Types)
                {
                    SqlMapper.AddTypeHandler(list, new ListHandler<TId>());
                }
            }
        }

        // Obsolete only so that it can name IDs that are obsolete as errors. A composite's parts are columns.
        [Obsolete]
        private static void RegisterVisibleIds()
        {
            Register<EachScalarId>();
        }

        // Older versions of Dapper have no public HasTypeHandler.
        private static bool HasHandler(Type type)
        {
#pragma warning disable CS0618
            SqlMapper.LookupDbType(type, type.Name, demand: false, out var handler);
#pragma warning restore CS0618
            return handler is not null;
        }

        private sealed class Handler<TId> : SqlMapper.ITypeHandler
        {
            public static readonly StoredForm Form = StoredForm.Find(typeof(TId))!;

            public static TId Read(object? value)
            {
                try
                {
                    return (TId)Form.FromStored(value);
                }
                catch (FormatException refusal)
                {
                    throw new DataException(refusal.Message, refusal);
                }
            }

            public void SetValue(IDbDataParameter parameter, object? value) => Form.Bind(parameter, value);

            public object? Parse(Type destinationType, object? value) =>
                value is null or DBNull && destinationType != typeof(TId) ? null : Read(value);
        }

        // Dapper expands a list without asking its items' handler, so only PostgreSQL's arrays take IDs as they are.
        private sealed class ListHandler<TId> : SqlMapper.ITypeHandler
            where TId : struct
        {
            // Dapper looks a handler up by a member's declared type.
            public static readonly Type[] Types =
            {
                typeof(TId[]), typeof(List<TId>), typeof(HashSet<TId>), typeof(ImmutableArray<TId>),
                typeof(IEnumerable<TId>), typeof(ICollection<TId>), typeof(IList<TId>), typeof(ISet<TId>),
                typeof(IReadOnlyCollection<TId>), typeof(IReadOnlyList<TId>), typeof(IReadOnlySet<TId>),
            };

            public void SetValue(IDbDataParameter parameter, object? value)
            {
                if (parameter.GetType().Name != "NpgsqlParameter")
                {
                    throw new NotSupportedException(
                        $"Dapper cannot expand a list of {typeof(TId).Name}. "
                        + $"Pass {parameter.ParameterName}.ToStoredValues() instead.");
                }

                parameter.Value = value is IEnumerable<TId> ids ? Handler<TId>.Form.ToStoredArray(ids) : DBNull.Value;
            }

            public object? Parse(Type destinationType, object? value)
            {
                var ids = value switch
                {
                    null or DBNull => null,
                    Array stored and not byte[] => stored.Cast<object?>().Select(Handler<TId>.Read),
                    _ => throw new DataException(
                        $"A list of {typeof(TId).Name} is read from an array column, "
                        + $"but found the type {value.GetType().Name}."),
                };
                return ids is null ? null : Collect(ids, destinationType);
            }

            private static object Collect(IEnumerable<TId> ids, Type list) => list switch
            {
                { IsArray: true } => ids.ToArray(),
                { IsValueType: true } => ids.ToImmutableArray(),
                _ when list.IsAssignableFrom(typeof(List<TId>)) => ids.ToList(),
                _ => ids.ToHashSet(),
            };
        }
    }
}
