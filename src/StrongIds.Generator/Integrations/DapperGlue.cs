namespace StrongIds.Generator.Integrations;

/// <summary>The source of <c>DapperStrongIds</c>. Dapper cannot be asked about a type as it meets it, so each ID is listed.</summary>
internal static class DapperGlue
{
    public static readonly Glue Glue = new("Dapper", ["Dapper.SqlMapper"], """
        namespace Dapper
        {
            using global::System.Collections.Generic;
            using global::System.Data;
            using global::System.Linq;
            using global::StrongIds.CompilerServices;

            /// <summary>Lets Dapper read and write IDs.</summary>
            [global::Microsoft.CodeAnalysis.Embedded]
            internal static partial class DapperStrongIds
            {
                /// <summary>Registers every ID that this project can see. Call it before the first query.</summary>
                public static void Register() => RegisterVisibleIds();

                /// <summary>Returns what the column holds for each ID, for <c>in @ids</c> and <c>= any(@ids)</c>.</summary>
                public static global::System.Array ToStoredValues<TId>(this IEnumerable<TId> ids)
                    where TId : struct, global::StrongIds.IStrongId<TId> => Handler<TId>.Form.ToStoredArray(ids);

                /// <summary>Registers one ID, for a private one that <see cref="Register()"/> cannot name. A handler that is already there is kept.</summary>
                public static void Register<TId>()
                    where TId : struct, global::StrongIds.IStrongId<TId>
                {
                    if (!SqlMapper.HasTypeHandler(typeof(TId)))
                    {
                        SqlMapper.AddTypeHandler(typeof(TId), new Handler<TId>());
                        SqlMapper.AddTypeHandler(typeof(TId[]), new ListHandler<TId>());
                        SqlMapper.AddTypeHandler(typeof(List<TId>), new ListHandler<TId>());
                    }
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
                        catch (global::System.FormatException refusal)
                        {
                            throw new DataException(refusal.Message, refusal);
                        }
                    }

                    public void SetValue(IDbDataParameter parameter, object? value) => Form.Bind(parameter, value);

                    public object? Parse(global::System.Type destinationType, object? value) =>
                        value is null or global::System.DBNull && destinationType != typeof(TId) ? null : Read(value);
                }

                // Dapper expands a list without asking its items' handler, so only PostgreSQL's arrays can take IDs as they are.
                private sealed class ListHandler<TId> : SqlMapper.ITypeHandler
                {
                    public void SetValue(IDbDataParameter parameter, object? value) => parameter.Value =
                        parameter.GetType().Name != "NpgsqlParameter"
                            ? throw new global::System.NotSupportedException(
                                $"Dapper cannot expand a list of {typeof(TId).Name}. Pass {parameter.ParameterName}.ToStoredValues() instead.")
                            : value is IEnumerable<TId> ids ? Handler<TId>.Form.ToStoredArray(ids) : (object)global::System.DBNull.Value;

                    public object? Parse(global::System.Type destinationType, object? value)
                    {
                        var ids = value switch
                        {
                            null or global::System.DBNull => null,
                            global::System.Array stored and not byte[] => stored.Cast<object?>().Select(Handler<TId>.Read),
                            _ => throw new DataException($"A list of {typeof(TId).Name} is read from an array column, but found the type {value.GetType().Name}."),
                        };
                        return destinationType.IsArray ? ids?.ToArray() : (object?)ids?.ToList();
                    }
                }
            }
        }
        """)
    {
        // A composite's parts are columns of their own.
        IdList = new("Dapper", "DapperStrongIds", "RegisterVisibleIds()", id => id.IsComposite ? null : $"Register<{id.FullName}>();"),
    };
}
