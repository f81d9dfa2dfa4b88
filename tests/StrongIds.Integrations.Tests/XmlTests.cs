using System.Diagnostics;
using System.Reflection;
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using System.Xml.Serialization;
using StrongIds.Integrations.Tests.Conformance;

namespace StrongIds.Integrations.Tests;

public sealed partial class XmlTests
{
    private static readonly Shipment Sample = new() { Order = new(42), Row = new(5), Shelves = [new("a1")], Line = new(new(1), 2) };

    [Fact]
    public void An_id_is_its_text()
    {
        foreach (var xml in new[] { WithXmlSerializer(Sample), WithContracts(Sample) })
        {
            var texts = xml.Descendants().Where(element => !element.HasElements).Select(element => $"{element.Name.LocalName}={element.Value}");

            Assert.Equal(["Line=OD1~2", "Order=OD42", "Row=5", "ShelfText=SH-a1"], texts.Order(StringComparer.Ordinal));
        }
    }

    [Fact]
    public void An_id_can_be_the_root()
    {
        Assert.Equal(new OrderId(42), ReadWithXmlSerializer<OrderId>(WithXmlSerializer(new OrderId(42))));
        Assert.Equal(new OrderId(42), ReadWithContracts<OrderId>(WithContracts(new OrderId(42))));
    }

    [Fact]
    public void What_XmlSerializer_writes_fits_the_schema_that_it_exports()
    {
        var schemas = new XmlSchemas();
        new XmlSchemaExporter(schemas).ExportTypeMapping(new XmlReflectionImporter().ImportTypeMapping(typeof(Shipment)));
        schemas.Compile(null, fullCompile: true);
        var set = new XmlSchemaSet();
        schemas.ToList().ForEach(schema => set.Add(schema));

        AssertFitsAsText(WithXmlSerializer(Sample), set);
    }

    [Fact]
    public void What_DataContractSerializer_writes_fits_the_schema_that_it_exports()
    {
        var exporter = new XsdDataContractExporter();
        exporter.Export(typeof(Shipment));

        AssertFitsAsText(WithContracts(Sample), exporter.Schemas);
    }

    [Theory]
    [InlineData("<Order />", "it is empty")]
    [InlineData("<Order>CU1</Order>", "expected the prefix OD")]
    [InlineData("<Order><Value>42</Value></Order>", "found elements")]
    [InlineData("<Line><Order /><Number>2</Number></Line>", "nothing in its part Order")]
    public void An_element_that_holds_no_id_is_an_error_and_never_an_empty_id(string element, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidOperationException>(() => ReadWithXmlSerializer<Shipment>(XElement.Parse($"<Shipment>{element}</Shipment>"))).InnerException!.Message);

    [Fact]
    public void Indented_text_and_CDATA_are_read() => Assert.Equal(
        new OrderId(42), ReadWithXmlSerializer<Shipment>(XElement.Parse("<Shipment><Order>\n  <!-- x --><![CDATA[OD42]]>\n</Order></Shipment>")).Order);

    // An ID was a plain struct to these serializers, so a plain twin writes what it wrote.
    [Fact]
    public void A_composite_that_was_written_as_its_parts_is_still_read()
    {
        var start = new DateTime(2026, 1, 2, 3, 4, 5, DateTimeKind.Utc).AddTicks(7);
        var end = new DateTimeOffset(start).ToOffset(TimeSpan.FromHours(5.5));
        var id = new VisitId(new(DayOfWeek.Friday, new(2026, 1, 2), new(3, 4, 5), start, end, TimeSpan.FromDays(-1.5), 255), " a~é ", EveryId.Uuid);
        var twin = new Row<PlainVisit> { One = new(new(DayOfWeek.Friday, id.Slot.Date, id.Slot.Time, start, end, id.Slot.Pause, 255), id.Name, id.Token) };

        Assert.Equal(id.ToString(), ReadWithXmlSerializer<Row<VisitId>>(WithXmlSerializer(twin)).One.ToString());
        Assert.Equal(id.ToString(), ReadWithContracts<Row<VisitId>>(WithContracts(twin)).One.ToString());
    }

    [Fact]
    public void An_id_that_was_written_as_its_field_is_still_read() =>
        Assert.Equal(new MarkedId(42), ReadWithContracts<Row<MarkedId>>(WithContracts(new Row<PlainMarked> { One = new(42) })).One);

    [Fact]
    public void A_shape_that_the_user_gave_is_kept()
    {
        Assert.Equal("<One><Raw>42</Raw></One>", WithXmlSerializer(new Row<ShapedId> { One = new(42) }).Element("One")!.ToString(SaveOptions.DisableFormatting));
        Assert.Equal("<One A=\"1\"><B>2</B></One>", WithXmlSerializer(new Row<ShapedPair> { One = new(1, 2) }).Element("One")!.ToString(SaveOptions.DisableFormatting));
    }

    [Fact]
    public void The_debugger_shows_the_text_unless_the_user_says_otherwise()
    {
        Assert.Equal("{ToString(),nq}", typeof(OrderId).GetCustomAttribute<DebuggerDisplayAttribute>()!.Value);
        Assert.Equal("{Raw}", Assert.Single(typeof(ShapedId).GetCustomAttributes<DebuggerDisplayAttribute>()).Value);
    }

    private static void AssertFitsAsText(XElement xml, XmlSchemaSet schemas)
    {
        var document = new XDocument(xml);
        document.Validate(schemas, null, addSchemaInfo: true);

        var type = document.Descendants().Single(element => element.Name.LocalName == "Order").GetSchemaInfo()!.SchemaType!;
        Assert.Equal(("OrderId", XmlTypeCode.String), (type.Name, type.TypeCode));
    }

    private static XElement WithXmlSerializer<T>(T value) => Written(writer => new XmlSerializer(typeof(T)).Serialize(writer, value));

    private static XElement WithContracts<T>(T value) => Written(writer => new DataContractSerializer(typeof(T)).WriteObject(writer, value));

    private static T ReadWithXmlSerializer<T>(XElement xml) => (T)new XmlSerializer(typeof(T)).Deserialize(xml.CreateReader())!;

    private static T ReadWithContracts<T>(XElement xml) => (T)new DataContractSerializer(typeof(T)).ReadObject(xml.CreateReader())!;

    private static XElement Written(Action<XmlWriter> write)
    {
        using var text = new StringWriter();
        using (var writer = XmlWriter.Create(text))
        {
            write(writer);
        }

        return XElement.Parse(text.ToString());
    }

    [StrongId(Kind.Composite)]
    public readonly partial record struct VisitId(SlotId Slot, string Name, Guid Token);

    [StrongId(Kind.Composite)]
    public readonly partial record struct ShapedPair([property: XmlAttribute] int A, int B);

    public readonly record struct PlainVisit(PlainSlot Slot, string Name, Guid Token);

    public readonly record struct PlainSlot(DayOfWeek Day, DateOnly Date, TimeOnly Time, DateTime Start, DateTimeOffset End, TimeSpan Pause, byte Floor);

    [Serializable, StrongId(Kind.Sequence, Prefix = "MA")]
    public readonly partial struct MarkedId;

    [Serializable]
    public readonly struct PlainMarked(long value)
    {
        private readonly long _value = value;

        public long Value => _value;
    }

    [StrongId(Kind.Sequence, Prefix = "SP"), DebuggerDisplay("{Raw}")]
    public readonly partial struct ShapedId
    {
        public long Raw { get => Value; init => this = new(value); }
    }

    public sealed class Shipment
    {
        public OrderId Order { get; set; }

        public RowId Row { get; set; }

        public List<ShelfText> Shelves { get; set; } = [];

        public OrderLineId Line { get; set; }
    }
}
