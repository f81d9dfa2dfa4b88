using System.Reflection;

namespace StrongIds.Integrations.Tests.Conformance;

/// <summary>What every integration does, on the real library, with the IDs of this project and of another.</summary>
public abstract class ConformanceTests(Carrier carrier)
{
    static ConformanceTests() => OpaqueIds.UseKeys(new byte[16].Select((_, index) => (byte)index).ToArray());

    /// <summary>With strings that a format could take for something else.</summary>
    public static IReadOnlyList<object> Ids =>
    [
        .. EveryId.Values, new LocalId(3), new ShelfText("a1"), new ShelfText("SH-a1"), new BinCode("a1"), new BinCode("BI-a1"),
        new StockId(new("a~1"), -2), new Sku("null"), new Sku("true"), new Sku("1e5"), new Sku("a\r\nb\rc\td"), new Sku("<a>&,#: 1"),
        new PublicId(42), new PublicLineId(new(42), 1), new CheckedId(572), HostId.FromName("www.example.com"),
        new ByteId(byte.MaxValue), new UShortId(ushort.MaxValue), new UIntId(uint.MaxValue), new ULongId(7), new ULongId(ulong.MaxValue),
        new DecimalId(7), new DecimalId(decimal.MaxValue), new DecimalId(decimal.MinValue),
    ];

    [Fact]
    public void Every_id_comes_back_plain_and_nullable() => ForEveryId(nameof(CarryRow), _ => true);

    [Fact]
    public void Every_id_comes_back_in_each_collection_that_the_library_has()
    {
        ForEveryId(nameof(CarryList), _ => carrier.HasLists);
        ForEveryId(nameof(CarryKeys), id => carrier.HasKeysOf(id.GetType()));
    }

    [Fact]
    public void The_text_of_another_type_is_refused_with_the_cause()
    {
        var row = new Row<CustomerId> { One = new(7) };
        Refusal Expects(string prefix) => new(carrier.Exception, $"expected the prefix {prefix}");

        AssertRefused(Expects("SH-"), () => carrier.Carry<Row<CustomerId>, Row<ShelfText>>(row));
        AssertRefused(Expects("team"), () => carrier.Carry<Row<CustomerId>, Row<TeamId>>(row));
        AssertRefused(Expects("SH-"), () => carrier.Carry<Row<Sku>, Row<ShelfText>>(new() { One = new("a1") }));
    }

    [Fact]
    public void A_number_that_does_not_fit_is_refused() =>
        AssertRefused(carrier.Overflow, () => carrier.Carry<Row<RowId>, Row<ShelfId>>(new() { One = new(70_000) }));

    [Fact]
    public void A_message_gives_an_opaque_id_or_one_with_a_check_only_for_its_own_text()
    {
        var number = new Row<RowId> { One = new(42) };
        PublicId Opaque() => carrier.Carry<Row<RowId>, Row<PublicId>>(number).One;
        CheckedId Checked() => carrier.Carry<Row<RowId>, Row<CheckedId>>(number).One;

        if (carrier.IsDatabase)
        {
            Assert.Equal((42, 42), (Opaque().Value, Checked().Value));
            return;
        }

        AssertRefused(carrier.NumberForText(nameof(PublicId), "expected the prefix pub_"), () => Opaque());
        AssertRefused(carrier.NumberForText(nameof(CheckedId), "mistyped"), () => Checked());
    }

    private static void AssertRefused(Refusal expected, Func<object> carry) =>
        Assert.Matches(expected.Cause, Assert.Throws(expected.Exception, carry).GetBaseException().Message);

    private void ForEveryId(string check, Func<object, bool> applies)
    {
        var method = typeof(ConformanceTests).GetMethod(check, BindingFlags.Instance | BindingFlags.NonPublic)!;
        Assert.All(Ids.Where(carrier.Takes).Where(applies).ToList(), id =>
            method.MakeGenericMethod(id.GetType()).Invoke(this, BindingFlags.DoNotWrapExceptions, null, [id], null));
    }

    private void CarryRow<TId>(TId id)
        where TId : struct
    {
        var row = new Row<TId> { One = id, Present = id };

        Assert.Equal(row, carrier.Carry<Row<TId>, Row<TId>>(row));
    }

    private void CarryList<TId>(TId id) =>
        Assert.Equal([id, id], carrier.Carry<Listed<TId>, Listed<TId>>(new() { Items = [id, id] }).Items);

    private void CarryKeys<TId>(TId id)
        where TId : notnull =>
        Assert.Equal([new(id, id)], carrier.Carry<Keyed<TId>, Keyed<TId>>(new() { Pairs = { [id] = id } }).Pairs.ToList());
}
