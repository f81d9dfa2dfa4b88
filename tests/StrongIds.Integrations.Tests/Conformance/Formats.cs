using System.Globalization;
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Serialization;
using CsvHelper;
using MessagePack;
using Microsoft.Extensions.DependencyInjection;
using MongoDB.Bson;
using MongoDB.Bson.Serialization;
using Newtonsoft.Json;
using Orleans.Serialization;
using ProtoBuf;
using YamlDotNet.Serialization;

namespace StrongIds.Integrations.Tests.Conformance;

public sealed class SystemTextJsonTests() : ConformanceTests(new Json())
{
    private sealed class Json : Carrier
    {
        public override Type Exception => typeof(System.Text.Json.JsonException);

        public override TOut Carry<TIn, TOut>(TIn value) =>
            System.Text.Json.JsonSerializer.Deserialize<TOut>(System.Text.Json.JsonSerializer.Serialize(value))!;
    }
}

public sealed class XmlSerializerTests() : ConformanceTests(new Xml())
{
    private sealed class Xml : Carrier
    {
        public override Type Exception => typeof(InvalidOperationException);

        public override bool HasKeysOf(Type id) => false;

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            using var text = new StringWriter();
            new XmlSerializer(typeof(TIn)).Serialize(text, value);
            return (TOut)new XmlSerializer(typeof(TOut)).Deserialize(XmlReader.Create(new StringReader(text.ToString())))!;
        }
    }
}

public sealed class DataContractTests() : ConformanceTests(new Contracts())
{
    private sealed class Contracts : Carrier
    {
        public override Type Exception => typeof(SerializationException);

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            using var stream = new MemoryStream();
            new DataContractSerializer(typeof(TIn)).WriteObject(stream, value);
            stream.Position = 0;
            return (TOut)new DataContractSerializer(typeof(TOut)).ReadObject(stream)!;
        }
    }
}

public sealed class NewtonsoftTests() : ConformanceTests(new Json())
{
    private sealed class Json : Carrier
    {
        static Json() => NewtonsoftJsonStrongIds.Register();

        public override Type Exception => typeof(JsonSerializationException);

        public override TOut Carry<TIn, TOut>(TIn value) => JsonConvert.DeserializeObject<TOut>(JsonConvert.SerializeObject(value))!;
    }
}

public sealed class MessagePackTests() : ConformanceTests(new Packed())
{
    private sealed class Packed : Carrier
    {
        static Packed() => MessagePackStrongIds.Register();

        public override Type Exception => typeof(MessagePackSerializationException);

        public override TOut Carry<TIn, TOut>(TIn value) => MessagePackSerializer.Deserialize<TOut>(MessagePackSerializer.Serialize(value));
    }
}

public sealed class BsonTests() : ConformanceTests(new Documents())
{
    private sealed class Documents : Carrier
    {
        static Documents() => BsonStrongIds.Register();

        public override bool IsDatabase => true;

        // A document's keys are strings, as they are for primitives.
        public override bool HasKeysOf(Type id) => CompilerServices.StoredForm.Find(id)!.DbType == System.Data.DbType.String;

        public override TOut Carry<TIn, TOut>(TIn value) => BsonSerializer.Deserialize<TOut>(value.ToBson());
    }
}

public sealed class CsvHelperTests() : ConformanceTests(new Csv())
{
    private sealed class Csv : Carrier
    {
        public override Type Exception => typeof(CsvHelper.TypeConversion.TypeConverterException);

        public override bool HasLists => false;

        public override bool HasKeysOf(Type id) => false;

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            using var text = new StringWriter();
            using (var writer = new CsvWriter(text, CultureInfo.InvariantCulture).UseStrongIds())
            {
                writer.WriteRecords([value]);
            }

            using var reader = new CsvReader(new StringReader(text.ToString()), CultureInfo.InvariantCulture).UseStrongIds();
            return reader.GetRecords<TOut>().Single();
        }
    }
}

public sealed class YamlDotNetTests() : ConformanceTests(new Yaml())
{
    private sealed class Yaml : Carrier
    {
        public override Type Exception => typeof(YamlDotNet.Core.YamlException);

        public override TOut Carry<TIn, TOut>(TIn value) =>
            new DeserializerBuilder().WithStrongIds().Build().Deserialize<TOut>(new SerializerBuilder().WithStrongIds().Build().Serialize(value));
    }
}

public sealed class OrleansTests() : ConformanceTests(new Grains())
{
    private sealed class Grains : Carrier
    {
        private static readonly ServiceProvider Services =
            new ServiceCollection().AddSerializer(serializer => serializer.AddStrongIds()).BuildServiceProvider();

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            var serializer = Services.GetRequiredService<Orleans.Serialization.Serializer>();
            var copy = Services.GetRequiredService<DeepCopier>().Copy(value);

            // As an object, it goes with the names of its types.
            return typeof(TIn) == typeof(TOut)
                ? (TOut)serializer.Deserialize<object>(serializer.SerializeToArray<object>(copy!))!
                : serializer.Deserialize<TOut>(serializer.SerializeToArray(copy))!;
        }
    }
}

public sealed class ProtobufTests() : ConformanceTests(new Buffers())
{
    private sealed class Buffers : Carrier
    {
        static Buffers() => ProtobufStrongIds.Register();

        // protobuf-net reads the field as the ID's value type or as a string, and fails before the ID is asked.
        public override Refusal Overflow => new(typeof(OverflowException), "overflow");

        public override Refusal NumberForText(string id, string cause) =>
            new(typeof(ProtoException), "^Invalid wire-type");

        public override TOut Carry<TIn, TOut>(TIn value) => ProtoBuf.Serializer.ChangeType<TIn, TOut>(value);
    }
}
