namespace StrongIds.Counters.Tests;

public sealed partial class StripeTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Two_databases_merge_with_no_collision(Engine engine)
    {
        using var seven = new App(engine, Items<SaleId>);
        var options = seven.Database.Options();
        // begin-snippet: strategy-stripe-options
        options.UseStrongIds(o => o.DatabaseNumber = 7); // issues 107, 207, 307
        // end-snippet
        using var first = seven.Open(options);
        using var zero = new App(engine, Items<SaleId>, o => o.DatabaseNumber = 0);
        using var second = zero.Open();

        Assert.Equal([107, 207, 307], Enumerable.Range(0, 3).Select(_ => first.SaveItem<SaleId>().Value));
        var theirs = Enumerable.Range(0, 10).Select(_ => second.SaveItem<SaleId>()).ToList();
        theirs.ForEach(id => first.SaveItem(id));

        await first.Database.ValidateStrongIdsAsync();
        Assert.Equal(407, first.SaveItem<SaleId>().Value);
        Assert.Equal(14, first.Set<Item<SaleId>>().Count());
    }

    [Theory]
    [InlineData(null, "none is set")]
    [InlineData(100, "it is 100")]
    [InlineData(-1, "it is -1")]
    public void A_missing_or_unfit_database_number_is_an_error(int? number, string cause)
    {
        using var app = new App(Engine.Sqlite, Items<SaleId>, options => options.DatabaseNumber = number);
        using var db = app.Open();

        Assert.Contains($"needs a DatabaseNumber from 0 to 99, but {cause}", Assert.Throws<InvalidOperationException>(() => db.AddItem<SaleId>()).Message);
    }

    // begin-snippet: strategy-stripe
    [StrongId(Kind.Sequence, Stripe = 100)]
    public readonly partial struct SaleId;
    // end-snippet
}
