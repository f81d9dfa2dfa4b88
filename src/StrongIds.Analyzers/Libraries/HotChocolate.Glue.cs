// For: HotChocolate.Execution.Configuration.IRequestExecutorBuilder
namespace Microsoft.Extensions.DependencyInjection
{
    using global::HotChocolate.Execution.Configuration;
    using global::HotChocolate.Features;
    using global::HotChocolate.Internal;
    using global::HotChocolate.Language;
    using global::HotChocolate.Text.Json;
    using global::HotChocolate.Types;
    using global::HotChocolate.Types.Descriptors;
    using global::HotChocolate.Types.Relay;
    using global::HotChocolate.Utilities;
    using global::StrongIds.CompilerServices;
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Diagnostics.CodeAnalysis;
    using global::System.Text;
    using global::System.Text.Json;

    /// <summary>Lets Hot Chocolate read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class HotChocolateStrongIds
    {
        /// <summary>
        /// Makes every ID a scalar of its own name, written as in JSON, and lets it be an <c>[ID]</c> or a node's ID.
        /// </summary>
        public static IRequestExecutorBuilder UseStrongIds(this IRequestExecutorBuilder builder)
        {
            AddVisibleNodeIds(builder);
            return builder
                .AddTypeDiscoveryHandler(context => new ScalarFinder(context.Naming))
                .AddTypeConverter(ConvertText);
        }

        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        private static void AddVisibleNodeIds(IRequestExecutorBuilder builder)
        {
            builder.AddNodeIdValueSerializer(new NodeIdText(typeof(EachId)));
        }

        // An [ID] is a string to Hot Chocolate.
        private static bool ConvertText(Type source, Type target, [NotNullWhen(true)] out ChangeType? convert)
        {
            convert = null;
            if (source == typeof(string) && IdCodec.Find(target) is { } reader)
            {
                convert = text => text is null ? null : reader.FromToken(text);
            }
            else if (target == typeof(string) && IdCodec.Find(source) is { } writer)
            {
                convert = id => id is null ? null : writer.ToText(id);
            }

            return convert is not null;
        }

        private sealed class ScalarFinder : TypeDiscoveryHandler
        {
            private readonly INamingConventions _naming;

            // Inputs and outputs ask separately, and must get one scalar.
            private readonly Dictionary<Type, TypeReference> _scalars = new();

            public ScalarFinder(INamingConventions naming) => _naming = naming;

            public override bool TryInferKind(TypeReference reference, TypeDiscoveryInfo info, out TypeKind kind)
            {
                kind = TypeKind.Scalar;
                return IdCodec.Find(info.RuntimeType) is not null;
            }

            public override bool TryInferType(
                TypeReference reference, TypeDiscoveryInfo info, [NotNullWhen(true)] out TypeReference[]? found)
            {
                found = IdCodec.Find(info.RuntimeType) is null ? null : new[] { ScalarOf(info.RuntimeType) };
                return found is not null;
            }

            private TypeReference ScalarOf(Type id)
            {
                if (!_scalars.TryGetValue(id, out var scalar))
                {
                    // Order.Id and Customer.Id would otherwise share a name.
                    var name = _naming.GetTypeName(id, TypeKind.Scalar);
                    name = name == "Id" ? id.DeclaringType?.Name + name : name;
                    _scalars[id] = scalar = TypeReference.Create(new IdScalar(id, name));
                }

                return scalar;
            }
        }

        private sealed class IdScalar : ScalarType
        {
            private readonly IdCodec _codec;

            public IdScalar(Type id, string name)
                : base(name) => (RuntimeType, _codec) = (id, IdCodec.Find(id)!);

            public override Type RuntimeType { get; }

            public override ScalarSerializationType SerializationType =>
                ScalarSerializationType.String | (_codec.IsNumber ? ScalarSerializationType.Int : 0);

            public override object CoerceInputLiteral(IValueNode literal) => literal switch
            {
                StringValueNode text => Read(text.Value),
                IntValueNode number when _codec.IsNumber => Read(number.Value),
                _ => throw Refuse(_codec.Unexpected($"the literal {literal.Kind}")),
            };

            public override object CoerceInputValue(JsonElement json, IFeatureProvider context) => json.ValueKind switch
            {
                JsonValueKind.String => Read(json.GetString()!),
                JsonValueKind.Number when _codec.IsNumber => Read(json.GetRawText()),
                _ => throw Refuse(_codec.Unexpected($"the JSON {json.ValueKind}")),
            };

            public override void CoerceOutputValue(object id, ResultElement result)
            {
                if (_codec.IsNumber)
                {
                    result.SetNumberValue(Encoding.UTF8.GetBytes(TextOf(id)));
                }
                else
                {
                    result.SetStringValue(TextOf(id).AsSpan());
                }
            }

            public override IValueNode ValueToLiteral(object id) => _codec.IsNumber
                ? Utf8GraphQLParser.Syntax.ParseValueLiteral(TextOf(id))
                : new StringValueNode(TextOf(id));

            private string TextOf(object id) => id.GetType() == RuntimeType
                ? _codec.ToText(id)
                : throw new LeafCoercionException($"{Name} cannot hold a value of type {id.GetType().Name}.", this);

            private object Read(string text)
            {
                try
                {
                    return _codec.FromToken(text);
                }
                catch (FormatException refusal)
                {
                    throw Refuse(refusal);
                }
            }

            private LeafCoercionException Refuse(FormatException refusal) => new(refusal.Message, this);
        }

        // A global ID is only encoded, so it holds the text and never the value.
        private sealed class NodeIdText : INodeIdValueSerializer
        {
            private readonly Type _id;

            public NodeIdText(Type id) => _id = id;

            private IdCodec Codec => IdCodec.Find(_id)!;

            public bool IsSupported(Type type) => (Nullable.GetUnderlyingType(type) ?? type) == _id;

            public NodeIdFormatterResult Format(Span<byte> buffer, object id, out int written) =>
                Encoding.UTF8.TryGetBytes(Codec.ToText(id), buffer, out written)
                    ? NodeIdFormatterResult.Success
                    : NodeIdFormatterResult.BufferTooSmall;

            public bool TryParse(ReadOnlySpan<byte> text, [NotNullWhen(true)] out object? id)
            {
                try
                {
                    id = Codec.FromToken(Encoding.UTF8.GetString(text));
                }
                catch (FormatException)
                {
                    id = null;
                }

                return id is not null;
            }
        }
    }
}
