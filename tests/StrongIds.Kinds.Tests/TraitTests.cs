using StrongIds.Values;

namespace StrongIds.Kinds.Tests;

public class TraitTests
{
    [Fact]
    public void Every_kind_has_traits_and_a_maker_exactly_when_it_is_made_in_process() => Assert.All(Enum.GetValues<Kind>(), kind =>
    {
        var (traits, declaration) = (KindTraits.Of(kind), new StrongIdAttribute(kind));
        var maker = kind switch
        {
            Kind.Snowflake => traits.CreateMaker<long>("Id", declaration, null),
            Kind.Random => traits.CreateMaker<string>("Id", declaration, null),
            _ => (object?)traits.CreateMaker<Guid>("Id", declaration, null),
        };

        Assert.Equal(traits.Source == ValueSource.Process, maker is not null);
    });

    [Fact]
    public void The_hot_paths_agree_with_the_table_of_value_types()
    {
        AssertAgrees<long>();
        AssertAgrees<int>();
        AssertAgrees<short>();
        AssertAgrees<ulong>();
        AssertAgrees<uint>();
        AssertAgrees<ushort>();
        AssertAgrees<byte>();
        AssertAgrees<decimal>();
        AssertAgrees<Guid>();
        AssertAgrees<string>();
    }

    [Theory]
    [InlineData(typeof(long), 1, -long.MaxValue + 1)]
    [InlineData(typeof(short), short.MaxValue - 1, (short)-1)]
    [InlineData(typeof(short), short.MaxValue, (short)-short.MaxValue)]
    public void An_integer_stand_in_is_negative_however_many_came_before(Type type, long ordinal, object expected) =>
        Assert.Equal(expected, IdValueType.Find(type)!.StandIn(ordinal));

    private static void AssertAgrees<TValue>()
    {
        var held = IdValueType.Find(typeof(TValue))!;

        Assert.Equal(held.IsInteger, Primitives.IsInteger(typeof(TValue)));
        Assert.Equal(held.IsWide, Primitives.IsWide(typeof(TValue)));
        Assert.Equal(held.IsUuid, Primitives.IsUuid(typeof(TValue)));
        Assert.Equal(held.IsText, Primitives.IsText(typeof(TValue)));
        Assert.Equal(held.MaxValue, Primitives.MaxValue<TValue>());
        Assert.NotEqual(Assert.IsType<TValue>(held.Sample(1)), Assert.IsType<TValue>(held.Sample(2)));
        Assert.NotEqual(Assert.IsType<TValue>(held.StandIn(1)), Assert.IsType<TValue>(held.StandIn(2)));
    }
}
