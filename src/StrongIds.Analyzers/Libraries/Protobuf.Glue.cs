// For: ProtoBuf.Meta.RuntimeTypeModel
namespace ProtoBuf
{
    using global::ProtoBuf.Meta;
    using global::StrongIds;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>Lets protobuf-net read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class ProtobufStrongIds
    {
        /// <summary>Calls <see cref="UseStrongIds"/> on the default model, which <c>Serializer</c> uses.</summary>
        public static void Register() => RuntimeTypeModel.Default.UseStrongIds();

        /// <summary>
        /// Writes a plain integer ID as its value and every other ID as its text, for each ID that this project can
        /// see. Call it before anything is serialized. An ID that the model already has is kept as it is.
        /// </summary>
        public static RuntimeTypeModel UseStrongIds(this RuntimeTypeModel model)
        {
            AddVisibleIds(model);
            return model;
        }

        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        private static void AddVisibleIds(RuntimeTypeModel model)
        {
            var known = new HashSet<Type>();
            foreach (MetaType type in model.GetTypes())
            {
                known.Add(type.Type);
            }

            AddNumber<EachScalarId, EachScalarValue>(model, known);
            AddText<EachId>(model, known);
        }

        private static void AddNumber<TId, TValue>(RuntimeTypeModel model, ISet<Type> known)
            where TId : struct, IStrongId<TId, TValue>
            where TValue : notnull
        {
            // A decimal is a message of its own in protobuf-net, which cannot stand in for another type.
            if (IdCodec.Find(typeof(TId))!.IsNumber && typeof(TValue) != typeof(decimal) && IsNew(typeof(TId), known))
            {
                model.SetSurrogate<TId, TValue>(ToValue<TId, TValue>, FromValue<TId, TValue>);
            }
        }

        private static void AddText<TId>(RuntimeTypeModel model, ISet<Type> known)
            where TId : struct, IStrongId<TId>
        {
            if (IsNew(typeof(TId), known))
            {
                model.SetSurrogate<TId, string>(StoredId.ToText, FromText<TId>);
            }
        }

        private static TValue ToValue<TId, TValue>(TId id)
            where TId : struct, IStrongId<TId, TValue>
            where TValue : notnull => id.Value;

        private static TId FromValue<TId, TValue>(TValue value)
            where TId : struct, IStrongId<TId, TValue>
            where TValue : notnull => (TId)IdCodec.Find(typeof(TId))!.FromToken(value);

        private static TId FromText<TId>(string text) => (TId)IdCodec.Find(typeof(TId))!.FromToken(text);

        private static bool IsNew(Type id, ISet<Type> known) =>
            !id.IsDefined(typeof(ProtoContractAttribute), inherit: false) && known.Add(id);
    }
}
