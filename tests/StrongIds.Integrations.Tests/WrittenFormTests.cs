using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using CsvHelper.TypeConversion;
using ProtoBuf;
using ProtoBuf.Meta;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using StrongIds.Integrations.Tests.Conformance;
using YamlDotNet.Serialization;

namespace StrongIds.Integrations.Tests;

/// <summary>What an ID looks like in each library. Users store these forms, so they never change.</summary>
public sealed class WrittenFormTests
{
    private static readonly object Sample = new { Order = new OrderId(42), Row = new RowId(5), Line = new OrderLineId(new(1), 2), Sku = new Sku("007") };

    [Fact]
    public void In_CSV_an_id_is_one_field()
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, CultureInfo.InvariantCulture).UseStrongIds())
        {
            csv.WriteRecords(new[] { Sample });
        }

        Assert.Equal("Order,Row,Line,Sku\r\nOD42,5,OD1~2,007\r\n", text.ToString());
    }

    [Fact]
    public void CsvHelper_can_still_be_told_to_keep_the_text_out_of_its_errors()
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { ExceptionMessagesContainRawData = false };
        using var csv = new CsvReader(new StringReader("secret"), configuration).UseStrongIds();
        csv.Read();

        Assert.DoesNotContain("secret", Assert.Throws<TypeConverterException>(() => csv.GetField<OrderId>(0)).ToString());
    }

    [Fact]
    public void In_YAML_text_is_quoted_where_it_could_be_taken_for_something_else()
    {
        Assert.Equal("Order: OD42\nRow: 5\nLine: OD1~2\nSku: \"007\"\n", new SerializerBuilder().WithStrongIds().Build().Serialize(Sample).ReplaceLineEndings("\n"));
        Assert.Equal("""{"Order": "OD42", "Row": 5, "Line": "OD1~2", "Sku": "007"}""", new SerializerBuilder().WithStrongIds().JsonCompatible().Build().Serialize(Sample).Trim());
    }

    [Fact]
    public void In_protobuf_an_id_has_the_bytes_of_its_number_or_its_text()
    {
        var model = RuntimeTypeModel.Create().UseStrongIds().UseStrongIds();
        byte[] Bytes(object value)
        {
            using var stream = new MemoryStream();
            model.Serialize(stream, value);
            return stream.ToArray();
        }

        Assert.Equal(Bytes(new Listed<int> { Items = [-5] }), Bytes(new Listed<LineId> { Items = [new(-5)] }));
        Assert.Equal(Bytes(new Listed<string> { Items = ["OD42"] }), Bytes(new Listed<OrderId> { Items = [new(42)] }));
        Assert.Contains("string Order = 1;\n   int32 Line = 2;", model.GetSchema(typeof(Contract), ProtoSyntax.Proto3).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Serilog_shows_every_id_as_JSON_does()
    {
        var sink = new Sink();
        using var log = new LoggerConfiguration().UseStrongIds().WriteTo.Sink(sink).CreateLogger();

        Assert.All(ConformanceTests.Ids, id =>
        {
            log.Information("{@Holder}", new { Items = new[] { id }, Keyed = new Dictionary<object, int> { [id] = 1 } });

            var holder = (StructureValue)sink.Last!.Properties["Holder"];
            var logged = ((ScalarValue)((SequenceValue)holder.Properties[0].Value).Elements.Single()).Value;
            Assert.Equal(System.Text.Json.JsonSerializer.Serialize(id), System.Text.Json.JsonSerializer.Serialize(logged));
            Assert.DoesNotContain("IsEmpty", holder.ToString());
        });
    }

    [ProtoContract]
    public sealed class Contract
    {
        [ProtoMember(1)]
        public OrderId Order { get; set; }

        [ProtoMember(2)]
        public LineId Line { get; set; }
    }

    private sealed class Sink : ILogEventSink
    {
        public LogEvent? Last { get; private set; }

        public void Emit(LogEvent logEvent) => Last = logEvent;
    }
}
