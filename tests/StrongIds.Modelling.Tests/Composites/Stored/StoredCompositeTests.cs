using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;
using static StrongIds.Modelling.Tests.Composites.Tournaments;

namespace StrongIds.Modelling.Tests.Composites.Stored;

// begin-snippet: stored-composite-key
public class Placement
{
    public PlacementId Id { get; set; } // the key

    public int Rank { get; set; }

    public List<Prize> Prizes { get; } = [];
}

public class Prize
{
    public int Id { get; set; }

    public PlacementId PlacementId { get; set; } // the foreign key

    public Placement Placement { get; set; } = null!;
}
// end-snippet

/// <summary>These run on EF Core 11, through <see cref="OnEfCore11Tests"/>.</summary>
public sealed partial class StoredCompositeTests : IDisposable
{
    private static readonly bool IsEf10 = typeof(DbContext).Assembly.GetName().Version!.Major == 10;

    private Store? _store;

    [SkippableFact]
    public void On_EF_Core_10_the_error_shows_the_getter_form()
    {
        Skip.IfNot(IsEf10);

        var error = Assert.Throws<InvalidOperationException>(() => new Store(Engine.Sqlite, model => model.Entity<Placement>()));

        Assert.Contains(
            "public TournamentId TournamentId { get; set; } public PlacementId Id => new(PlayerId, TournamentId);", error.Message);
    }

    [SkippableFact]
    public async Task A_stored_key_finds_changes_and_deletes_its_row()
    {
        using var db = Open();
        var (placements, id) = (db.Set<Placement>(), Id(2, 3));

        Assert.Equal(6, (await placements.FindByIdAsync(id))!.Rank);
        Assert.Same(placements.FindById(id), placements.Find(id.PlayerId, id.TournamentId));
        Assert.Null(placements.FindById(Id(9, 9)));

        placements.FindById(id)!.Rank = 60;
        placements.Remove(placements.FindById(Id(3, 3))!);
        db.SaveChanges();
        Assert.Equal([1, 2, 3, 4, 5, 60, 7, 8], placements.OrderBy(p => p.Id).Select(p => p.Rank));
    }

    [SkippableFact]
    public void A_row_is_replaced_or_updated_under_its_stored_key()
    {
        using var db = Open();
        var placements = db.Set<Placement>();
        var renumbered = new Placement { Id = Id(9, 9), Rank = 10 };
        placements.Remove(placements.FindById(Id(1, 1))!);
        placements.Add(new Placement { Id = Id(1, 1), Rank = 11 });
        placements.Remove(new Placement { Id = Id(1, 2) });
        placements.Add(new Placement { Id = Id(1, 2), Rank = 12 });
        placements.Update(new Placement { Id = Id(1, 3), Rank = 13 });
        placements.Add(renumbered).Entity.Id = Id(4, 4);
        db.SaveChanges();

        Assert.Equal([Id(4, 4), Id(1, 1), Id(1, 2), Id(1, 3)], placements.Where(p => p.Rank > 9).OrderBy(p => p.Rank).Select(p => p.Id));
    }

    [SkippableFact]
    public void Queries_agree_with_the_same_code_in_memory()
    {
        using var db = Open();
        var (placements, id) = (db.Set<Placement>(), Id(2, 2));
        List<PlacementId> list = [Id(1, 2), Id(2, 1), Id(7, 7)];
        var one = placements.FindById(id);
        Expression<Func<Placement, bool>>[] filters =
        [
            p => p.Id == id, p => p.Id != id, p => p.Id.Equals(id), p => p.Id < id, p => p.Id >= id, p => p.Id == Id(3, 1),
            p => p.Id.PlayerId == id.PlayerId, p => p.Id.TournamentId.ToString() == "T2", p => list.Contains(p.Id),
            p => !list.Contains(p.Id) && !p.Id.IsEmpty, p => p == one, p => p != one,
        ];

        Assert.All(filters, filter => Assert.Equal(
            placements.AsEnumerable().Where(filter.Compile()).Select(p => p.Rank).Order(), placements.Where(filter).Select(p => p.Rank)
                .Order()));
        Assert.Equal([Id(3, 3), Id(3, 2)], placements.Select(p => p.Id).Distinct().OrderByDescending(key => key).Take(2));
        Assert.Equal([3, 3, 3], placements.GroupBy(p => p.Id.PlayerId).Select(group => group.Count()));
        Assert.Equal([6], db.Set<Prize>().Join(placements, prize => prize.PlacementId, p => p.Id, (_, p) => p.Rank));
        Assert.Equal(1, placements.Where(p => p.Id == id).ExecuteUpdate(set => set.SetProperty(p => p.Rank, 0)));
        Assert.Equal(2, placements.Where(p => list.Contains(p.Id)).ExecuteDelete());
    }

    [SkippableFact]
    public void A_stored_composite_is_grouped_by()
    {
        using var db = Open();

        var groups = db.Set<Placement>().Where(p => p.Rank == 6).GroupBy(p => p.Id)
            .Select(group => new { group.Key, Count = group.Count() });

        Assert.Equal([new { Key = Id(2, 3), Count = 1 }], groups);
    }

    [SkippableFact]
    public void A_foreign_key_to_a_stored_key_is_followed_in_both_directions()
    {
        using var db = Open();
        var (prizes, id) = (db.Set<Prize>().AsNoTracking(), Id(2, 3));
        var placements = db.Set<Placement>().AsNoTracking().Include(p => p.Prizes).OrderBy(p => p.Id).Skip(4).Take(3);

        Assert.Equal(6, prizes.Include(prize => prize.Placement).Single(prize => prize.PlacementId == id).Placement.Rank);
        Assert.Equal(1, prizes.Count(prize => prize.Placement.Id == id && prize.Placement.Rank == 6));
        Assert.Equal([0, 1, 0], placements.AsEnumerable().Select(p => p.Prizes.Count));
        Assert.Equal([0, 1, 0], placements.AsSplitQuery().AsEnumerable().Select(p => p.Prizes.Count));
        Assert.Equal(1, placements.Count(p => p.Prizes.Any()));

        var tracked = db.Set<Prize>().Single();
        db.Entry(tracked).Reference(prize => prize.Placement).Load();
        Assert.Equal(6, tracked.Placement.Rank);
        tracked.Placement = db.Set<Placement>().FindById(Id(1, 2))!;
        db.SaveChanges();
        db.Entry(tracked.Placement).Reload();
        Assert.Equal(Id(1, 2), prizes.Single().PlacementId);
    }

    [SkippableFact]
    public void A_bulk_statement_that_EF_Core_joins_on_the_key_reaches_its_rows()
    {
        using var db = Open();
        var placements = db.Set<Placement>().OrderBy(p => p.Id);

        Assert.Equal(1, db.Set<Prize>().Where(prize => prize.Placement.Rank == 6).ExecuteDelete());
        placements.Take(2).ExecuteDelete();
        placements.Skip(1).Take(2).ExecuteUpdate(set => set.SetProperty(p => p.Rank, 0));
        db.Set<Placement>().Where(p => placements.Skip(5).Select(last => last.Id).Contains(p.Id)).ExecuteDelete();

        Assert.Equal([3, 0, 0, 6, 7], placements.Select(p => p.Rank));
    }

    [SkippableFact]
    public void An_optional_reference_is_stored_whole_or_is_a_foreign_key()
    {
        using var db = Open(model => model.Entity<Appeal>());
        var id = Id(1, 2);
        var placement = db.Set<Placement>().FindById(id);
        db.AddRange(new Appeal { RivalId = id }, new Appeal { Judge = placement });
        db.SaveChanges();
        var appeals = db.Set<Appeal>().AsNoTracking().OrderBy(appeal => appeal.Id);

        Assert.Equal([id, null], appeals.Select(appeal => appeal.RivalId));
        Assert.Equal([1], appeals.Where(appeal => appeal.RivalId == id && appeal.Judge == null).Select(appeal => appeal.Id));
        Assert.Equal([2], appeals.Where(appeal => appeal.RivalId == null && appeal.Judge!.Id == id).Select(appeal => appeal.Id));
    }

    [SkippableFact]
    public void A_part_is_counted_for_each_tenant()
    {
        using var db = Open(model => model.Entity<Client>());
        var (first, second) = (Guid.NewGuid(), Guid.NewGuid());
        Client[] clients = [.. new[] { first, second, first }.Select(tenant => new Client { Id = new(tenant, default) })];
        db.AddRange(clients);
        db.SaveChanges();
        db.ChangeTracker.Clear();

        Assert.Equal([1, 1, 2], clients.Select(client => client.Id.ClientId.Value));
        Assert.Equal(clients[2].Id, db.Set<Client>().FindById(new ClientKey(first, new(2)))!.Id);
    }

    [SkippableFact]
    public void A_key_part_may_come_from_the_database_or_be_made_in_process()
    {
        using var db = Open(model => model.Entity<Visit>().ComplexProperty(visit => visit.Id, id =>
        {
            id.Property(key => key.Order).ValueGeneratedOnAdd();
            id.Property(key => key.Trace).ValueGeneratedOnAdd();
        }));
        Visit[] visits = [new(), new()];
        db.AddRange(visits);
        db.SaveChanges();
        db.ChangeTracker.Clear();

        Assert.Equal([1, 2], visits.Select(visit => visit.Id.Order.Value));
        Assert.False(db.Set<Visit>().FindById(visits[1].Id)!.Id.Trace.IsEmpty);
    }

    [SkippableFact]
    public void A_part_is_counted_for_another_part_that_is_made_in_process()
    {
        using var db = Open(model => model.Entity<Span>().ComplexProperty(span => span.Id).Property(id => id.Trace).ValueGeneratedOnAdd());
        var first = db.Add(new Span()).Entity;
        Span[] spans = [first, db.Add(new Span { Id = new(first.Id.Trace, default) }).Entity, db.Add(new Span()).Entity];
        db.SaveChanges();

        Assert.Equal([1, 2, 1], spans.Select(span => span.Id.Number.Value));
    }

    [SkippableFact]
    public void A_new_counter_starts_above_the_copies_of_its_ids_in_a_stored_key()
    {
        using var before = Open();
        using var after = new ModelContext(_store!.Database.Options().UseStrongIds(), model =>
        {
            model.Entity<Prize>();
            model.Entity<Tournament>().Ignore(tournament => tournament.Placements);
        });
        var operations = after.GetService<IMigrationsModelDiffer>().GetDifferences(Tables(before), Tables(after));
        var commands = after.GetService<IMigrationsSqlGenerator>().Generate(operations, after.GetService<IDesignTimeModel>().Model);
        after.GetService<IMigrationCommandExecutor>().ExecuteNonQuery(commands, after.GetService<IRelationalConnection>());

        Assert.Equal(4, after.NextId<TournamentId>().Value);
    }

    [SkippableFact]
    public void A_stored_key_serves_a_hierarchy_in_one_table()
    {
        using var db = Open(model => Hierarchy(model).UseTphMappingStrategy());
        db.AddRange(new LateEntry { Id = Id(1, 2) }, new Entry { Id = Id(1, 3) });
        db.SaveChanges();
        db.ChangeTracker.Clear();

        Assert.IsType<LateEntry>(db.Set<Entry>().FindById(Id(1, 2)));
        Assert.Equal([Id(1, 2)], db.Set<LateEntry>().Select(entry => entry.Id));
    }

    [SkippableFact]
    public void What_EF_Core_cannot_load_by_a_stored_key_is_refused()
    {
        Skip.If(IsEf10);
        string Refusal(Action<ModelBuilder> model) => Assert.Throws<InvalidOperationException>(() => Open(model)).Message;

        Assert.Contains("the owned Note", Refusal(model => model.Entity<Entry>().OwnsOne(entry => entry.Remark)));
        Assert.Contains("cannot seed", Refusal(model => model.Entity<Placement>().HasData(new Placement { Id = Id(7, 7) })));
        Assert.Contains("HasKey(e => new { e.Id.Order, e.Id.Trace })", Refusal(model => model.Entity<Visit>().HasKey(visit => visit.Id)));
        Assert.Contains("both a key and a foreign key", Refusal(model =>
            model.Entity<Entry>().Ignore(entry => entry.Remark).HasOne<Placement>().WithOne().HasForeignKey<Entry>(entry => entry.Id)));
        Assert.Contains("a TPT hierarchy", Refusal(model => Hierarchy(model).UseTptMappingStrategy()));
        Assert.Contains("a TPC hierarchy", Refusal(model => Hierarchy(model).UseTpcMappingStrategy()));
    }

    [SkippableFact]
    public void Raw_SQL_returns_stored_composites_under_the_names_of_their_columns()
    {
        using var db = Open();
        var id = Id(2, 3);

        Assert.Equal(id, db.Set<Prize>().FromSql($"SELECT * FROM Prize").AsEnumerable().Single().PlacementId);
        Assert.Equal([6], db.Set<Placement>().FromSql($"SELECT * FROM Placement").Take(9).Where(one => one.Id == id).Select(one => one.Rank));
    }

    [Fact]
    public async Task A_key_with_a_converter_is_one_column()
    {
        using var store = new Store(Engine.Sqlite, model => model.Entity<Entry>().Ignore(entry => entry.Remark)
            .Property(entry => entry.Id).HasConversion(id => id.ToString(), text => PlacementId.Parse(text, null)));
        await store.SaveAsync(new Entry { Id = Id(1, 2) });

        Assert.Equal([Id(1, 2).ToString()], store.Database.Query<string>("SELECT Id FROM Entry"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite, false), InlineData(Engine.SqlServer, false), InlineData(Engine.Sqlite, true)]
    public void Moving_from_the_getter_form_is_an_empty_migration(Engine engine, bool renames)
    {
        Skip.If(IsEf10);
        using var before = Design(engine, renames, model => model.Entity<ByGetter.Prize>());
        using var after = Design(engine, renames, model => model.Entity<Prize>());

        Assert.Contains(renames ? "\"player_id\"" : "PlayerId", after.Database.GenerateCreateScript());
        Assert.Empty(after.GetService<IMigrationsModelDiffer>().GetDifferences(Tables(before), Tables(after)));
    }

    [SkippableFact]
    public void What_EF_Core_cannot_do_with_a_stored_composite_is_refused()
    {
        Skip.If(IsEf10);
        static string Refusal(Type entity) =>
            Assert.Throws<InvalidOperationException>(() => new Store(Engine.Sqlite, model => model.Entity(entity))).Message;

        Assert.Matches("a part of which is also.*HomeId => new\\(HomePlayerId, HomeTournamentId\\)", Refusal(typeof(Duel)));
        Assert.Contains("Id => new(new(Tenant, ClientId), Name)", Refusal(typeof(Site)));
        Assert.Contains("foreign key to Player", Refusal(typeof(Player)));
        Assert.Contains("cannot tell from the entity's other PlayerId", Refusal(typeof(Shadowed)));
    }

    [Fact]
    public async Task A_foreign_key_with_a_setter_needs_no_configuration()
    {
        using var store = new Store(Engine.Sqlite, model => model.Entity<ByGetter.Prize>());
        var placement = new Composites.Placement { PlayerId = new(1), TournamentId = new(2), Rank = 3 };
        await store.SaveAsync(placement, new ByGetter.Prize { PlacementId = placement.Id });
        using var db = store.Open();

        Assert.Equal([3], db.Set<ByGetter.Prize>().Where(prize => prize.PlacementId == placement.Id).Select(prize => prize.Placement.Rank));
    }

    public void Dispose() => _store?.Dispose();

    private static EntityTypeBuilder<Entry> Hierarchy(ModelBuilder model)
    {
        var root = model.Entity<Entry>().Ignore(entry => entry.Remark);
        model.Entity<LateEntry>();
        return root;
    }

    private static IRelationalModel Tables(DbContext db) => db.GetService<IDesignTimeModel>().Model.GetRelationalModel();

    private static ModelContext Design(Engine engine, bool renames, Action<ModelBuilder> model)
    {
        var options = new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused").UseStrongIds();
        return new(renames ? options.UseSnakeCaseNamingConvention() : options, model);
    }

    private ModelContext Open(Action<ModelBuilder>? more = null)
    {
        Skip.If(IsEf10);
        _store = new Store(Engine.Sqlite, new Action<ModelBuilder>(model => model.Entity<Prize>()) + more);
        var db = _store.Open();
        db.AddRange(Enumerable.Range(0, 9).Select(index => new Placement { Id = Id((index / 3) + 1, (index % 3) + 1), Rank = index + 1 }));
        db.Add(new Prize { PlacementId = Id(2, 3) });
        db.SaveChanges();
        db.ChangeTracker.Clear();
        return db;
    }

    [StrongId<int>(Kind.Sequence, Scope = "Tenant")]
    private readonly partial struct ClientId;

    [StrongId(Kind.Composite)]
    private readonly partial record struct ClientKey(Guid Tenant, ClientId ClientId);

    [StrongId(Kind.Composite)]
    private readonly partial record struct SiteId(ClientKey Client, string Name);

    [StrongId(Kind.Composite)]
    private readonly partial record struct VisitId(OrderId Order, TraceId Trace);

    [StrongId<int>(Kind.Sequence, Scope = "Trace")]
    private readonly partial struct SpanNumber;

    [StrongId(Kind.Composite)]
    private readonly partial record struct SpanId(TraceId Trace, SpanNumber Number);

    private sealed class Span
    {
        public SpanId Id { get; set; }
    }

    private sealed class Visit
    {
        public VisitId Id { get; set; }
    }

    private class Entry
    {
        public PlacementId Id { get; set; }

        public Note? Remark { get; set; }
    }

    private sealed class LateEntry : Entry;

    private sealed class Note
    {
        public string Text { get; set; } = "";
    }

    private static class ByGetter
    {
        public sealed class Prize
        {
            public int Id { get; set; }

            public PlayerId PlacementPlayerId { get; set; }

            public TournamentId PlacementTournamentId { get; set; }

            public PlacementId PlacementId
            {
                get => new(PlacementPlayerId, PlacementTournamentId);
                set => (PlacementPlayerId, PlacementTournamentId) = value;
            }

            public Composites.Placement Placement { get; set; } = null!;
        }
    }

    private sealed class Player
    {
        public PlayerId Id { get; set; }

        public List<Placement> Placements { get; } = [];
    }

    private sealed class Shadowed
    {
        public PlacementId Id { get; set; }

        public PlayerId PlayerId { get; set; }
    }

    private sealed class Appeal
    {
        public int Id { get; set; }

        public PlacementId? RivalId { get; set; }

        public PlayerId? JudgePlayerId { get; set; }

        public TournamentId? JudgeTournamentId { get; set; }

        public Placement? Judge { get; set; }
    }

    private sealed class Duel
    {
        public int Id { get; set; }

        public PlacementId HomeId { get; set; }

        public PlayerId HomePlayerId { get; set; }

        public Placement Home { get; set; } = null!;
    }

    private sealed class Client
    {
        public ClientKey Id { get; set; }
    }

    private sealed class Site
    {
        public SiteId Id { get; set; }
    }
}
