using System.ComponentModel.DataAnnotations.Schema;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using static StrongIds.Modelling.Tests.Composites.Stored.League;

namespace StrongIds.Modelling.Tests.Composites.Stored;

/// <summary>These run on EF Core 11, through <see cref="OnEfCore11Tests"/>.</summary>
public sealed partial class StoredForeignKeyTests : IDisposable
{
    private static readonly TeamId Red = new(1, "red");
    private static readonly TeamId Blue = new(2, "blue");

    private readonly List<Store> _stores = [];

    public StoredForeignKeyTests() => Skip.If(typeof(DbContext).Assembly.GetName().Version!.Major == 10);

    [SkippableFact]
    public void Random_changes_leave_the_same_objects_and_rows_as_with_primitive_keys()
    {
        var (stored, twin) = (Create(Model), Create(PrimitiveLeague.Model));
        With(stored, LeagueStory<Team, Member>.Seed);
        With(twin, LeagueStory<PrimitiveLeague.Team, PrimitiveLeague.Member>.Seed);

        Assert.All(Enumerable.Range(0, 500), seed =>
        {
            using var db = stored.Open();
            using var twinDb = twin.Open();
            var expected = new LeagueStory<PrimitiveLeague.Team, PrimitiveLeague.Member>(twinDb, seed).Tell();
            var actual = new LeagueStory<Team, Member>(db, seed).Tell();
            var same = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
            Assert.True(
                expected.SequenceEqual(actual),
                $"{string.Join('\n', expected[..same])}\nTwin: {expected.ElementAtOrDefault(same)}\nOurs: {actual.ElementAtOrDefault(same)}");
        });
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.SqlServer)]
    public void The_tables_are_those_of_primitive_keys(Engine engine)
    {
        AssertSameTables(engine, PrimitiveLeague.Model, Model);
        AssertSameTables(
            engine,
            new Action<ModelBuilder>(PrimitiveLeague.Model)
                + (model => model.Entity<PrimitiveLeague.Team>().Property(team => team.Code).HasMaxLength(8).IsUnicode(false))
                + (model => model.Entity<PrimitiveLeague.Member>().Property("RivalCode").HasColumnName("foe")),
            new Action<ModelBuilder>(Model)
                + (model => model.Entity<Team>().ComplexProperty(team => team.Id).Property(id => id.Code).HasMaxLength(8).IsUnicode(false))
                + (model => model.Entity<Member>().Property("RivalCode").HasColumnName("foe")));
    }

    [SkippableFact]
    public void Queries_agree_with_the_same_code_in_memory()
    {
        using var db = Open();
        var members = db.Set<Member>().AsNoTracking();
        var all = members.Include(member => member.Team).Include(member => member.Rival).ToList();
        var (key, list) = (Red, new List<TeamId> { Blue, new(1, "blue") });
        TeamId? none = null;
        Expression<Func<Member, bool>>[] filters =
        [
            m => m.TeamId == key, m => m.TeamId != key, m => m.RivalId == key, m => m.RivalId != key, m => m.RivalId == none,
            m => m.RivalId.HasValue, m => m.TeamId == m.Team.Id, m => m.RivalId == m.TeamId, m => m.TeamId.Region > 1,
            m => m.Rival != null && m.Rival.Id == m.RivalId, m => list.Contains(m.TeamId), m => m.TeamId > key,
            m => m.RivalId != null && list.Contains(m.RivalId.Value),
        ];

        Assert.Equal([(Red, Blue), (Blue, null), (Red, Red)], all.OrderBy(m => m.Id).Select(m => (m.Team.Id, m.Rival?.Id)));
        Assert.All(all, m => Assert.Equal((m.Team.Id, m.Rival?.Id), (m.TeamId, m.RivalId)));
        Assert.All(filters, filter => Assert.Equal(
            all.Where(filter.Compile()).Select(m => m.Id).Order(), members.Where(filter).Select(m => m.Id).Order()));
        Assert.Equal([2, 1], db.Set<Team>().OrderBy(t => t.Id).Select(t => members.Count(m => m.TeamId == t.Id)));
        Assert.Equal([2, 1], db.Set<Team>().Include(t => t.Members).OrderBy(t => t.Id).AsEnumerable().Select(t => t.Members.Count));
    }

    [SkippableFact]
    public void A_reference_that_is_set_after_copying_values_is_what_is_saved()
    {
        using var db = Open();
        var green = new Team { Id = new(3, "green") };
        db.Add(green);
        var member = db.Find<Member>(3)!;

        db.Entry(member).CurrentValues.SetValues(new Member { Id = 3, TeamId = Blue, RivalId = Blue });
        db.Set<Team>().Load();
        (member.Team, member.Rival) = (green, green);
        db.SaveChanges();

        Assert.Equal((green.Id, green.Id), Rows(db).Last());
    }

    [SkippableFact]
    public void A_key_that_is_assigned_beside_another_reference_wins_as_with_primitive_keys()
    {
        using var db = Open();
        var green = db.Add(new Team { Id = new(3, "green") }).Entity;
        db.Set<Team>().Load();
        var member = db.Find<Member>(3)!;

        (member.TeamId, member.Team) = (Blue, green);
        db.SaveChanges();

        Assert.Equal((Blue, Red), Rows(db).Last());
    }

    [SkippableFact]
    public void A_deleted_parent_half_way_between_two_keys_takes_no_row_along()
    {
        using var db = Open();
        var between = db.Add(new Team { Id = new(Red.Region, Blue.Code) }).Entity;
        db.SaveChanges();
        db.Remove(between);
        var member = db.Add(new Member { Id = 9, TeamId = Red }).Entity;

        (member.TeamId, member.Team) = (Blue, db.Find<Team>(Blue.Region, Blue.Code)!);
        db.SaveChanges();

        Assert.Equal(Blue, db.Set<Member>().AsNoTracking().Single(one => one.Id == 9).TeamId);
    }

    [SkippableFact]
    public void A_null_key_joins_nothing()
    {
        using var db = Open();
        var members = db.Set<Member>();

        Assert.Equal([11, 33], members.Join(members, m => m.RivalId, m => m.RivalId, (one, other) => (one.Id * 10) + other.Id).Order());
    }

    [SkippableFact]
    public void A_bulk_update_sets_the_foreign_key_and_the_database_enforces_it()
    {
        using var db = Open();
        var (members, blue, missing) = (db.Set<Member>(), Blue, new TeamId(1, "blue"));

        members.Where(m => m.Id == 1).ExecuteUpdate(set => set.SetProperty(m => m.TeamId, blue).SetProperty(m => m.RivalId, (TeamId?)null));
        members.Where(m => m.Id == 2).ExecuteUpdate(set => set.SetProperty(m => m.RivalId, blue));

        Assert.Equal([(Blue, null), (Blue, Blue), (Red, Red)], Rows(db));
        Assert.Contains("FOREIGN KEY", Assert.ThrowsAny<Exception>(() => members.ExecuteUpdate(set => set.SetProperty(m => m.TeamId, missing))).Message);
        db.Set<Team>().Where(team => team.Id == blue).ExecuteDelete();
        Assert.Equal([(Red, Red)], Rows(db));
    }

    [SkippableFact]
    public void What_is_marked_modified_is_saved_and_nothing_else()
    {
        using var db = Open();
        db.Attach(new Member { Id = 1, TeamId = Blue }).ComplexProperty(m => m.TeamId).IsModified = true;
        db.Update(new Member { Id = 2, TeamId = Red, RivalId = Red }).ComplexProperty(m => m.TeamId).IsModified = false;
        db.Update(new Member { Id = 3, TeamId = Blue }).Reference(m => m.Rival).IsModified = false;
        db.SaveChanges();

        Assert.Equal([(Blue, Blue), (Blue, Red), (Blue, Red)], Rows(db));

        db.ChangeTracker.Clear();
        db.Attach(new Member { Id = 1, TeamId = Red }).ComplexProperty("RivalId").IsModified = true;
        db.SaveChanges();
        Assert.Equal((Blue, null), Rows(db)[0]);
    }

    [SkippableFact]
    public void Attaching_a_graph_fills_in_its_keys()
    {
        using var db = Open();
        var member = new Member { Id = 1, Rival = new() { Id = Blue } };
        db.Attach(new Team { Id = Red, Members = { member } });

        Assert.Equal((Red, Blue), (member.TeamId, member.RivalId));
        db.SaveChanges();
        Assert.Equal((Red, Blue), Rows(db)[0]);
    }

    [SkippableFact]
    public void An_entry_that_is_used_again_takes_the_key_as_it_is_then()
    {
        using var db = Open();
        var entry = db.Entry(db.Find<Member>(1)!);
        entry.State = EntityState.Detached;
        (entry.Entity.TeamId, entry.Entity.RivalId) = (Blue, null);
        entry.State = EntityState.Modified;
        db.SaveChanges();

        Assert.Equal((Blue, null), Rows(db)[0]);
    }

    [SkippableFact]
    public void Without_detecting_changes_an_added_entity_is_saved_as_it_is()
    {
        using var db = Open();
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        var member = db.Add(new Member { Id = 4, TeamId = Red, RivalId = Red }).Entity;
        (member.TeamId, member.RivalId) = (Blue, null);
        db.Entry(db.Find<Member>(1)!).CurrentValues.SetValues(new Member { Id = 1, TeamId = Blue, RivalId = Red });
        db.SaveChanges();

        Assert.Equal([(Blue, Red), (Blue, null), (Red, Red), (Blue, null)], Rows(db));
    }

    [SkippableFact]
    public void A_handler_that_detects_changes_in_the_middle_of_fix_up_undoes_nothing()
    {
        using var db = Open();
        var (member, blue) = (db.Find<Member>(1)!, db.Set<Team>().FindById(Blue)!);
        db.ChangeTracker.StateChanged += (_, _) => db.Entry(member);
        db.Entry(member).Reference(m => m.Team).CurrentValue = blue;
        db.SaveChanges();

        Assert.Equal(Blue, Rows(db)[0].Team);
    }

    [SkippableFact]
    public void A_pooled_context_that_logs_nothing_follows_the_key_in_every_lease()
    {
        var options = new DbContextOptionsBuilder<PooledLeague>();
        options.UseEngine(Engine.Sqlite, Seeded().Database.ConnectionString).UseStrongIds().AllowManyOptions()
            .ConfigureWarnings(warnings => warnings.Default(WarningBehavior.Ignore));
        var pool = new PooledDbContextFactory<PooledLeague>(options.Options, poolSize: 1);
        foreach (var (key, other) in new[] { (Blue, Red), (Red, Blue), (Blue, Red) })
        {
            using var db = pool.CreateDbContext();
            var member = new Member { Id = 1, TeamId = key };
            db.Entry(member).State = EntityState.Modified;
            member.Rival = db.Set<Team>().FindById(other);
            db.SaveChanges();

            Assert.Equal((key, other), (member.TeamId, member.RivalId));
            Assert.Equal((key, other), Rows(db)[0]);
        }
    }

    [SkippableTheory, InlineData(false), InlineData(true)]
    public async Task A_part_that_is_drawn_when_saving_reaches_new_and_moved_dependants(bool failsFirst)
    {
        var store = Create(model => model.Entity<Charge>().HasIndex(charge => charge.Name).IsUnique());
        await store.SaveAsync(new Charge { Name = "old", Invoice = new() { Id = new("north", default) } });
        using var db = store.Open();
        var invoice = new Invoice { Id = new("south", default) };
        var (moved, added) = (db.Set<Charge>().Single(), new Charge { Name = failsFirst ? "old" : "new", Invoice = invoice, Refund = invoice });
        (moved.Invoice, moved.Refund) = (invoice, invoice);
        db.Add(added);
        if (failsFirst)
        {
            await Assert.ThrowsAsync<DbUpdateException>(() => db.SaveChangesAsync());
            Assert.All([moved, added], charge => Assert.Equal(invoice.Id, charge.InvoiceId));
            await store.SaveAsync(new Invoice { Id = new("south", default) });
            added.Name = "new";
        }

        await db.SaveChangesAsync();

        var id = new InvoiceId("south", new(failsFirst ? 2 : 1));
        Assert.Equal(id, invoice.Id);
        Assert.All([moved, added, .. db.Set<Charge>().AsNoTracking()], charge => Assert.Equal((id, id), (charge.InvoiceId, charge.RefundId)));
        Assert.False(db.ChangeTracker.HasChanges());
    }

    [SkippableFact]
    public void An_optional_one_to_one_key_takes_no_other_parent_on_its_way()
    {
        using var db = Create(new Action<ModelBuilder>(Model) + (model => model.Entity<Coach>().HasOne(c => c.Team).WithOne()
            .HasForeignKey<Coach>(c => c.TeamId))).Open();
        TeamId[] keys = [new(1, "a"), new(1, "b"), new(2, "a"), new(2, "b")];
        var coaches = keys[..3].Select(key => new Coach { TeamId = key }).ToList();
        db.AddRange([.. keys.Select(key => new Team { Id = key }), .. coaches]);
        db.SaveChanges();
        coaches[0].TeamId = keys[3];
        db.SaveChanges();

        Assert.Equal([keys[3], keys[1], keys[2]], db.Set<Coach>().OrderBy(coach => coach.Id).Select(coach => coach.TeamId));
    }

    [SkippableFact]
    public void A_one_to_one_with_two_navigations_finds_its_dependent_side()
    {
        using var db = Design(Engine.Sqlite, model => model.Entity<Ground>());

        Assert.Equal(["GroundRegion", "GroundCode"], db.Model.FindEntityType(typeof(Keeper))!.GetForeignKeys().Single().Properties.Select(one => one.Name));
    }

    [SkippableFact]
    public void A_key_is_inherited_and_may_refer_to_its_own_table_or_have_no_navigation()
    {
        using var db = Create(model =>
        {
            model.Entity<Branch>().HasOne<Unit>().WithMany().HasForeignKey("AuditorRegion", "AuditorCode");
            model.Entity<Unit>().HasOne(unit => unit.Parent).WithMany();
        }).Open();
        db.AddRange(new Branch { Id = Red, ParentId = Blue, AuditorId = Blue }, new Unit { Id = Blue });
        db.SaveChanges();
        db.ChangeTracker.Clear();

        var branch = db.Set<Branch>().Include(one => one.Parent).Single();
        Assert.Equal((Blue, Blue, Blue), (branch.Parent!.Id, branch.ParentId, branch.AuditorId));
        branch.AuditorId = new(9, "none");
        Assert.Throws<DbUpdateException>(() => db.SaveChanges());
    }

    [SkippableFact]
    public async Task Sibling_types_refer_to_a_parent_whose_key_has_a_getter()
    {
        var store = Create(model =>
        {
            model.Entity<Award>().Ignore(award => award.Citation);
            model.Entity<Medal>();
            model.Entity<Cup>();
        });
        var (first, second) = (Tournaments.Id(1, 2), Tournaments.Id(2, 1));
        await store.SaveAsync(
            new Composites.Placement { PlayerId = first.PlayerId, TournamentId = first.TournamentId, Rank = 1 },
            new Composites.Placement { PlayerId = second.PlayerId, TournamentId = second.TournamentId, Rank = 2 },
            new Medal { WinnerId = first },
            new Cup { WinnerId = second });
        using var db = store.Open();
        var (medal, cup) = (db.Set<Medal>().Single(), db.Set<Cup>().Single());
        Assert.Equal((first, second), (medal.WinnerId, cup.WinnerId));

        (medal.WinnerId, cup.WinnerId) = (second, first);
        await db.SaveChangesAsync();

        Assert.Equal([2], db.Set<Medal>().Select(one => one.Winner.Rank));
        Assert.Equal([1], db.Set<Cup>().Select(one => one.Winner.Rank));
    }

    [SkippableFact]
    public void A_composite_that_is_ignored_or_converted_leaves_the_foreign_key_to_EF_Core()
    {
        static string[] ForeignKey(Action<ModelBuilder> more)
        {
            using var db = Design(Engine.Sqlite, new Action<ModelBuilder>(Model) + more);
            var key = db.Model.FindEntityType(typeof(Captain))!.GetForeignKeys().Single();
            return [.. key.DeclaringEntityType.GetProperties().Where(one => one.IsShadowProperty()).Select(one => $"{one.Name} {one.IsNullable}")];
        }

        string[] madeUp = ["TeamCode True", "TeamRegion True"];
        Assert.Equal(madeUp, ForeignKey(model => model.Entity<Captain>().Ignore(one => one.TeamId)));
        Assert.Equal(madeUp, ForeignKey(model => model.Entity<Captain>().ComplexProperty(one => one.TeamId)));
        Assert.Equal(madeUp, ForeignKey(model => model.Entity<Captain>().Property(one => one.TeamId)
            .HasConversion(id => id.ToString(), text => TeamId.Parse(text, null))));
    }

    [SkippableFact]
    public void The_composite_can_be_named_as_the_foreign_key()
    {
        using var db = Create(new Action<ModelBuilder>(Model) + (model =>
        {
            model.Entity<Scout>().HasOne(scout => scout.Target).WithMany().HasForeignKey(scout => scout.WatchedId);
        })).Open();
        db.AddRange(new Team { Id = Red }, new Team { Id = Blue }, new Scout { EmployerId = Red, WatchedId = Blue });
        db.SaveChanges();
        db.ChangeTracker.Clear();

        var scout = db.Set<Scout>().Include(one => one.Club).Include(one => one.Target).Single();
        Assert.Equal((Red, Blue), (scout.Club.Id, scout.Target!.Id));
        Assert.Equal(
            ["IX_Scout_EmployerRegion_EmployerCode", "IX_Scout_WatchedRegion_WatchedCode"],
            db.Entry(scout).Metadata.GetIndexes().Select(index => index.GetDatabaseName()).Order());
        db.Remove(scout.Club);
        Assert.Equal(2, db.SaveChanges());
    }

    [SkippableFact]
    public void What_cannot_be_kept_in_step_is_refused()
    {
        Assert.Contains("required one-to-one", Refusal(model => model.Entity<Captain>().HasOne(one => one.Team).WithOne()));
        Assert.Contains("both a key and", Refusal(model => model.Entity<Captain>().HasKey("TeamRegion", "TeamCode", "Id")));
        Assert.Contains("in an owned type", Refusal(model => model.Entity<Medal>().OwnsOne(medal => medal.Citation)));
        Assert.Contains("cannot seed", Refusal(model => model.Entity<Coach>().HasData(new { Id = 1, TeamId = Red })));
        Assert.Contains("only a part", Refusal(model => model.Entity<Captain>().HasOne<Coach>().WithMany().HasForeignKey("TeamRegion")));
    }

    public void Dispose() => _stores.ForEach(store => store.Dispose());

    private static List<(TeamId Team, TeamId? Rival)> Rows(DbContext db) =>
        [.. db.Set<Member>().AsNoTracking().OrderBy(m => m.Id).AsEnumerable().Select(m => (m.TeamId, m.RivalId))];

    private static ModelContext Design(Engine engine, Action<ModelBuilder> model) =>
        new(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused").UseStrongIds(), model);

    private static string Refusal(Action<ModelBuilder> more)
    {
        using var db = Design(Engine.Sqlite, new Action<ModelBuilder>(Model) + more);
        return Assert.Throws<InvalidOperationException>(() => db.Model).Message;
    }

    private static void AssertSameTables(Engine engine, Action<ModelBuilder> expected, Action<ModelBuilder> actual)
    {
        using var before = Design(engine, expected);
        using var after = Design(engine, actual);
        static IRelationalModel Tables(DbContext db) => db.GetService<IDesignTimeModel>().Model.GetRelationalModel();

        Assert.Empty(after.GetService<IMigrationsModelDiffer>().GetDifferences(Tables(before), Tables(after)));
    }

    private static void With(Store store, Action<DbContext> use)
    {
        using var db = store.Open();
        use(db);
    }

    private Store Create(Action<ModelBuilder> model)
    {
        _stores.Add(new Store(Engine.Sqlite, model));
        return _stores[^1];
    }

    private Store Seeded()
    {
        var store = Create(Model);
        using var db = store.Open();
        db.AddRange(new Team { Id = Red }, new Team { Id = Blue }, new Member { Id = 1, TeamId = Red, RivalId = Blue });
        db.AddRange(new Member { Id = 2, TeamId = Blue }, new Member { Id = 3, TeamId = Red, RivalId = Red });
        db.SaveChanges();
        return store;
    }

    private ModelContext Open() => Seeded().Open();

    [StrongId<int>(Kind.Gapless, Scope = "Branch")]
    private readonly partial struct InvoiceNumber;

    [StrongId(Kind.Composite)]
    private readonly partial record struct InvoiceId(string Branch, InvoiceNumber Number);

    private sealed class PooledLeague(DbContextOptions<PooledLeague> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => League.Model(modelBuilder);
    }

    private sealed class Invoice
    {
        public InvoiceId Id { get; set; }
    }

    private sealed class Charge
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public InvoiceId InvoiceId { get; private set; }

        public Invoice Invoice { get; set; } = null!;

        public InvoiceId? RefundId { get; private set; }

        public Invoice? Refund { get; set; }
    }

    private sealed class Coach
    {
        public int Id { get; set; }

        public TeamId? TeamId { get; set; }

        public Team? Team { get; set; }
    }

    private sealed class Ground
    {
        public TeamId Id { get; set; }

        public Keeper? Keeper { get; set; }
    }

    private sealed class Keeper
    {
        public int Id { get; set; }

        public TeamId? GroundId { get; set; }

        public Ground? Ground { get; set; }
    }

    private sealed class Captain
    {
        public int Id { get; set; }

        public TeamId TeamId { get; set; }

        public Team? Team { get; set; }
    }

    private sealed class Scout
    {
        public int Id { get; set; }

        public TeamId EmployerId { get; set; }

        [ForeignKey(nameof(EmployerId))]
        public Team Club { get; set; } = null!;

        public TeamId? WatchedId { get; set; }

        public Team? Target { get; set; }
    }

    private abstract class Award
    {
        public int Id { get; set; }

        public Citation? Citation { get; set; }
    }

    private sealed class Citation
    {
        public PlacementId SourceId { get; set; }

        public Composites.Placement Source { get; set; } = null!;
    }

    private sealed class Medal : Award
    {
        public PlacementId WinnerId { get; set; }

        public Composites.Placement Winner { get; set; } = null!;
    }

    private sealed class Cup : Award
    {
        public PlacementId WinnerId { get; set; }

        public Composites.Placement Winner { get; set; } = null!;
    }

    private class Unit
    {
        public TeamId Id { get; set; }

        public TeamId? ParentId { get; set; }

        public Unit? Parent { get; set; }
    }

    private sealed class Branch : Unit
    {
        public TeamId AuditorId { get; set; }
    }
}
