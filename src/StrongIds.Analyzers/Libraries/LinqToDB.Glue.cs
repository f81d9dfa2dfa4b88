// For: LinqToDB.Mapping.MappingSchema
namespace LinqToDB
{
    using global::LinqToDB.Data;
    using global::LinqToDB.Mapping;
    using global::StrongIds;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Data;

    /// <summary>Lets linq2db read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class LinqToDBStrongIds
    {
        /// <summary>Registers every ID that this project can see. Call it before the first query.</summary>
        public static void Register() => RegisterVisibleIds();

        /// <summary>
        /// Registers one ID, for a private one that <see cref="Register()"/> cannot name.
        /// A conversion that is already there is kept.
        /// </summary>
        public static void Register<TId>()
            where TId : struct, IStrongId<TId>
        {
            var form = StoredForm.Find(typeof(TId))!;
            switch (form.DbType)
            {
                case DbType.String: Map<TId, string>(form, DataType.NVarChar); break;
                case DbType.Binary: Map<TId, byte[]>(form, DataType.VarBinary); break;
                case DbType.Guid: Map<TId, Guid>(form, DataType.Guid); break;
                case DbType.Decimal: Map<TId, decimal>(form, DataType.Decimal); break;
                case DbType.UInt64: Map<TId, ulong>(form, DataType.UInt64); break;
                case DbType.Int16: Map<TId, short>(form, DataType.Int16); break;
                case DbType.Int32: Map<TId, int>(form, DataType.Int32); break;
                default: Map<TId, long>(form, DataType.Int64); break;
            }
        }

        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        private static void RegisterVisibleIds()
        {
            Register<EachId>();
        }

        private static void Map<TId, TStored>(StoredForm form, DataType column)
            where TId : struct
        {
            var schema = MappingSchema.Default;
            if (schema.GetConvertExpression(typeof(TId), typeof(DataParameter), false, createDefault: false) != null)
            {
                return;
            }

            schema.AddScalarType(typeof(TId), default(TId), canBeNull: false, column);
            schema.SetConvertExpression<TId, DataParameter>(id => new DataParameter(null, form.ToStored(id), column));
            schema.SetConvertExpression<TId, TStored>(id => (TStored)form.ToStored(id));

            // Left to itself, linq2db would make an ID with the constructor, which takes text for a value.
            schema.SetConvertExpression<TStored, TId>(stored => (TId)form.FromStored(stored));
            schema.SetConvertExpression<string, TId>(stored => (TId)form.FromStored(stored));
            schema.SetConvertExpression<long, TId>(stored => (TId)form.FromStored(stored));
            schema.SetConvertExpression<int, TId>(stored => (TId)form.FromStored(stored));
            schema.SetConvertExpression<decimal, TId>(stored => (TId)form.FromStored(stored));
            if (column == DataType.Guid)
            {
                // Where a database has no UUID type, linq2db stores the bytes in this order.
                schema.SetConvertExpression<byte[], TId>(stored => (TId)form.FromStored(new Guid(stored)));
            }
        }
    }
}
