using AutoMapper;

namespace StrongIds.Integrations.Tests.Conformance;

public sealed class AutoMapperTests() : ConformanceTests(new ThroughText())
{
    [Fact]
    public void A_value_maps_both_ways_and_a_map_of_the_users_comes_first()
    {
        var mapper = new MapperConfiguration(maps => maps.AddStrongIds().CreateMap<string, BinCode>().ConvertUsing(value => new(value))).CreateMapper();

        Assert.Equal([42L], mapper.Map<List<long>>(new List<OrderId> { new(42) }));
        Assert.Equal(new OrderId(42), mapper.Map<OrderId>(42L));
        Assert.Equal("BI-a1", mapper.Map<BinCode>("a1").ToString());
    }

    private sealed class ThroughText : Carrier
    {
        public override TOut Carry<TIn, TOut>(TIn value)
        {
            var mapper = new MapperConfiguration(maps =>
            {
                maps.AddStrongIds();
                maps.CreateMap<TIn, Texts>();
                maps.CreateMap<Texts, TOut>();
            }).CreateMapper();
            return mapper.Map<TOut>(mapper.Map<Texts>(value));
        }
    }

    private sealed class Texts
    {
        public string? One { get; set; }

        public string? Present { get; set; }

        public string? Absent { get; set; }

        public List<string>? Items { get; set; }

        public Dictionary<string, string>? Pairs { get; set; }
    }
}
