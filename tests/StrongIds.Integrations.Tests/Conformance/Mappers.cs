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

    [Fact]
    public void A_projection_converts_values_and_reads_text()
    {
        var maps = new MapperConfiguration(maps => maps.AddStrongIds().CreateMap<Typed, Plain>().ReverseMap());
        var typed = new Typed { Id = new(42), Maybe = new(7), Shelf = new("a1") };

        var plain = maps.CreateMapper().ProjectTo<Plain>(new[] { typed }.AsQueryable()).Single();

        Assert.Equal(new Plain { Id = 42, Maybe = 7, Shelf = "SH-a1" }, plain);
        Assert.Equal(typed, maps.CreateMapper().ProjectTo<Typed>(new[] { plain }.AsQueryable()).Single());
    }

    private sealed record Typed
    {
        public OrderId Id { get; set; }

        public OrderId? Maybe { get; set; }

        public ShelfText Shelf { get; set; }
    }

    private sealed record Plain
    {
        public long Id { get; set; }

        public long? Maybe { get; set; }

        public string Shelf { get; set; } = "";
    }

    private sealed class ThroughText : Carrier
    {
        public override Type Exception => typeof(AutoMapperMappingException);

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
