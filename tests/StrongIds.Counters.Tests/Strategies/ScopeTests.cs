namespace StrongIds.Counters.Tests;

public sealed partial class ScopeTests
{
    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void Every_organisations_clients_count_from_one(Engine engine)
    {
        using var app = new App(engine, Clients);
        using var db = app.Open();

        var ids = "a b a a b".Split(' ').Select(organisation => db.Add(new Client { Organisation = organisation }).Entity.Id.Value).ToList();
        db.SaveChanges();

        Assert.Equal([1, 1, 2, 3, 2], ids);
        Assert.Equal(3, db.NextId<ClientId>(scope: "b").Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void A_block_serves_only_the_scope_that_drew_it(Engine engine)
    {
        using var app = new App(engine, Clients);
        var source = app.Source();

        Assert.Equal([1, 1, 2, 2], "a b a b".Split(' ').Select(scope => source.NextId<BatchId>(scope).Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public void An_open_transaction_holds_up_neither_another_tenant_nor_its_own(Engine engine)
    {
        using var app = new App(engine, Clients);
        using var slow = app.Open();
        using var other = app.Open();
        other.Database.SetCommandTimeout(20);
        using var transaction = slow.Database.BeginTransaction();
        slow.Add(new Client { Organisation = "a" });
        slow.SaveChanges();

        other.AddRange(new Client { Organisation = "b" }, new Client { Organisation = "a" });
        other.SaveChanges();

        Assert.Equal([("a", 2), ("b", 1)], other.Set<Client>().Local.Select(client => (client.Organisation, client.Id.Value)).Order());
    }

    [SkippableTheory, MemberData(nameof(Engines.Servers), MemberType = typeof(Engines))]
    public void An_open_gapless_transaction_does_not_hold_up_another_tenant(Engine engine)
    {
        using var app = new App(engine, model => model.Entity<GaplessTests.Bill>().Property(bill => bill.Number).ValueGeneratedOnAdd());
        using var slow = app.Open();
        using var other = app.Open();
        other.Database.SetCommandTimeout(20);
        using var transaction = slow.Database.BeginTransaction();
        slow.Add(new GaplessTests.Bill { Shop = 1 });
        slow.SaveChanges();

        var bill = other.Add(new GaplessTests.Bill { Shop = 2 }).Entity;
        other.SaveChanges();

        Assert.Equal(1, bill.Number.Value);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData(" ")]
    public void An_empty_scope_is_an_error(string? organisation)
    {
        using var db = Offline(Engine.Sqlite, Clients);

        db.Add(new Client { Organisation = organisation ?? "" });

        var error = Assert.Throws<InvalidOperationException>(() => db.SaveChanges());

        Assert.Contains("the scope value is empty", error.Message);
        Assert.Contains("the scope value is empty", Assert.Throws<InvalidOperationException>(() => db.NextId<ClientId>(organisation)).Message);
    }

    [SkippableTheory, MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_scope_may_be_an_id_that_comes_from_a_parent(Engine engine)
    {
        using var app = new App(engine, Teams);
        using var db = app.Open();
        var team = new Team { Members = [new(), new()] };

        db.Add(team);
        db.SaveChanges();
        app.Database.Execute("""DELETE FROM "strong_id_counters" """);
        app.Restart();

        Assert.Equal([1, 2], team.Members.Select(member => member.Id.Value));
        Assert.Equal((3, 4), (db.NextId<MemberId>(team.Id).Value, db.NextId<MemberId>(team.Id.Value).Value));
        await db.Database.ValidateStrongIdsAsync();
        Assert.Contains("of type EventKey, but a String", Assert.Throws<ArgumentException>(() => db.NextId<MemberId>(team.Id.ToString())).Message);
        Assert.Contains("the scope value is empty", Assert.Throws<InvalidOperationException>(() => db.NextId<MemberId>(EventKey.Empty)).Message);
    }

    [Fact]
    public void A_parent_that_is_reached_through_its_child_gives_the_scope_by_the_save()
    {
        using var app = new App(Engine.Sqlite, Teams);
        using var db = app.Open();
        var member = db.Add(new Member { Team = new Team() }).Entity;

        db.SaveChanges();

        Assert.Equal((member.Team!.Id, 1), (member.TeamId, member.Id.Value));
    }

    [Fact]
    public void A_scope_that_is_missing_or_outside_the_key_is_an_error_at_model_building()
    {
        Assert.Contains("has no such property", Refusal(Items<ClientId>));
        Assert.Contains("is a key without Organisation", Refusal(model => model.Entity<Client>()));
    }

    private static void Teams(ModelBuilder model) => model.Entity<Member>().HasKey(member => new { member.TeamId, member.Id });

    [StrongId(Kind.Table, BlockSize = 10, Scope = "Tenant")]
    private readonly partial struct BatchId;

    [StrongId(Kind.Table, Scope = nameof(Member.TeamId))]
    private readonly partial struct MemberId;

    private sealed class Team
    {
        public EventKey Id { get; set; }

        public List<Member> Members { get; set; } = [];
    }

    private sealed class Member
    {
        public EventKey TeamId { get; set; }

        public MemberId Id { get; set; }

        public Team? Team { get; set; }
    }
}
