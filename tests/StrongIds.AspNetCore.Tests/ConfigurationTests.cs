using Microsoft.Extensions.Configuration;

namespace StrongIds.AspNetCore.Tests;

public sealed class ConfigurationTests
{
    [Fact]
    public void Ids_bind_as_values_properties_and_items()
    {
        var configuration = Configure("Order=od42", "Row=7", "Local=SH3", "Pinned:0=OD1", "Pinned:1=OD2", "Named:first=OD5");

        var settings = configuration.Get<Settings>()!;

        Assert.Equal(new OrderId(42), configuration.GetValue<OrderId>("Order"));
        Assert.Equal((new OrderId(42), new RowId(7), new Shelf.Id(3), null), (settings.Order, settings.Row, settings.Local, settings.Absent));
        Assert.Equal([new(1), new(2)], settings.Pinned);
        Assert.Equal(new OrderId(5), settings.Named["first"]);
    }

    [Fact]
    public void A_wrong_id_is_an_error_with_its_key_and_cause()
    {
        var error = Assert.Throws<InvalidOperationException>(() => Configure("Order=CU42").Get<Settings>());

        Assert.Contains("'Order'", error.Message);
        Assert.Contains("expected the prefix OD", error.GetBaseException().Message);
    }

    [Fact]
    public void The_binder_reports_a_wrong_item_only_with_ErrorOnUnknownConfiguration()
    {
        var configuration = Configure("Pinned:0=OD1", "Pinned:1=CU2");

        var error = Assert.Throws<InvalidOperationException>(() => configuration.Get<Settings>(binder => binder.ErrorOnUnknownConfiguration = true));

        Assert.Contains("expected the prefix OD", error.GetBaseException().Message);
        Assert.Equal([new(1)], configuration.Get<Settings>()!.Pinned);
    }

    private static IConfiguration Configure(params string[] settings) => new ConfigurationBuilder().AddCommandLine(settings).Build();

    private sealed class Settings
    {
        public OrderId Order { get; set; }

        public RowId? Row { get; set; }

        public Shelf.Id Local { get; set; }

        public OrderId? Absent { get; set; }

        public List<OrderId> Pinned { get; } = [];

        public Dictionary<string, OrderId> Named { get; } = [];
    }
}
