using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.Counters.Tests;

/// <summary>Scopes that are set, or changed, after their entity was added.</summary>
public sealed partial class LateScopeTests
{
    private const string Changed = "Nothing was saved, because the Tenant of";

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task An_id_is_drawn_during_the_save_once_an_interceptor_has_stamped_its_tenant(Engine engine)
    {
        using var app = new App(engine, Helpdesk);
        List<Ticket> tickets = [];
        foreach (var tenant in new[] { 7, 8, 7 })
        {
            await using var db = app.Open(app.Database.Options().AddInterceptors(new TenantStamp(tenant)));
            tickets.AddRange(new Ticket { Replies = [new(), new()] }, new Ticket());
            await db.AddRangeAsync(tickets[^2..]);
            Assert.True(tickets[^1].Id.IsEmpty);

            _ = tenant == 7 ? await db.SaveChangesAsync() : db.SaveChanges();
        }

        Assert.Equal([1, 2, 1, 2, 3, 4], tickets.Select(ticket => ticket.Id.Value));
        Assert.Equal(
            [7_101, 7_102, 7_303, 7_304, 8_101, 8_102],
            app.Database.Query<long>("""SELECT "Tenant" * 1000 + "TicketId" * 100 + "Id" FROM replies ORDER BY 1"""));
    }

    [Fact]
    public void InMemory_draws_during_the_save_too()
    {
        var options = new DbContextOptionsBuilder().UseInMemoryDatabase($"{Guid.NewGuid()}");
        using var db = new ModelContext(options.UseStrongIds().AddInterceptors(new TenantStamp(7)), Helpdesk);
        var ticket = db.Add(new Ticket { Replies = [new()] }).Entity;

        db.SaveChanges();

        Assert.Equal((1, 1), (ticket.Id.Value, ticket.Replies[0].TicketId.Value));
    }

    [Fact]
    public void A_tenant_that_is_a_foreign_key_is_stamped_as_late()
    {
        using var app = new App(Engine.Sqlite, model =>
        {
            Helpdesk(model);
            model.Entity<Ticket>().HasOne<Company>().WithMany().HasForeignKey(ticket => ticket.Tenant);
        });
        app.Database.Execute("INSERT INTO Company VALUES (7)");
        using var db = app.Open(app.Database.Options().AddInterceptors(new TenantStamp(7)));
        var ticket = db.Add(new Ticket()).Entity;

        db.SaveChanges();

        Assert.Equal((7, 1), (ticket.Tenant, ticket.Id.Value));
    }

    [Fact]
    public void A_tenant_whose_own_key_is_generated_by_the_same_save_is_named_as_the_cause()
    {
        using var db = Offline(Engine.Sqlite, model =>
        {
            Helpdesk(model);
            model.Entity<Company>().HasMany(company => company.Calls).WithOne().HasForeignKey(call => call.Tenant);
        });
        db.Add(new Company { Calls = [new()] });

        var error = Assert.Throws<InvalidOperationException>(() => db.SaveChanges());

        Assert.Contains("first save the entity that it comes from", error.Message);
    }

    [Fact]
    public void An_id_that_is_scoped_by_one_that_waits_is_drawn_after_it()
    {
        using var app = new App(Engine.Sqlite, model =>
        {
            Helpdesk(model);
            model.Entity<Step>().HasKey(step => new { step.Tenant, step.TicketId, step.Id });
            model.Entity<Step>().HasOne(step => step.Ticket).WithMany()
                .HasForeignKey(step => new { step.Tenant, step.TicketId });
        });
        using var db = app.Open(app.Database.Options().AddInterceptors(new TenantStamp(7)));
        var step = db.Add(new Step { Ticket = new() }).Entity;

        db.SaveChanges();

        Assert.Equal((7, 1, 1), (step.Tenant, step.TicketId.Value, step.Id.Value));
    }

    [Fact]
    public void An_id_that_is_set_by_hand_while_it_waits_is_kept()
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using var db = app.Open();
        var (ticket, call) = (db.Add(new Ticket()).Entity, db.Add(new Call()).Entity);

        (ticket.Tenant, ticket.Id, call.Tenant, call.Number) = (7, new(40), 7, new(50));
        db.SaveChanges();

        Assert.Equal([40, 50], app.Database.Query<long>("SELECT Id FROM tickets; SELECT Number FROM calls"));
    }

    [Fact]
    public void An_id_that_was_drawn_for_a_save_that_failed_serves_the_next()
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using var db = app.Open(app.Database.Options().AddInterceptors(new TenantStamp(7)));
        var ticket = db.Add(new Ticket { Replies = [new()] }).Entity;
        app.Database.Execute("CREATE TRIGGER fails BEFORE INSERT ON replies BEGIN SELECT RAISE(ABORT, 'no'); END");
        Assert.Throws<DbUpdateException>(() => db.SaveChanges());
        app.Database.Execute("DROP TRIGGER fails");

        db.SaveChanges();

        Assert.Equal((1, 1), (ticket.Id.Value, ticket.Replies[0].TicketId.Value));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_save_is_refused_if_the_tenant_changed_after_the_draw_until_the_id_is_emptied(Engine engine)
    {
        using var app = new App(engine, Helpdesk);
        using var db = app.Open();
        db.Add(new Call { Tenant = 1 });
        db.SaveChanges();
        var call = db.Add(new Call { Tenant = 2 }).Entity;
        call.Tenant = 1;

        var error = Assert.Throws<InvalidOperationException>(() => db.SaveChanges());
        call.Number = CallNumber.Empty;
        db.SaveChanges();

        Assert.Contains(Changed, error.Message);
        Assert.Equal([1, 2], app.Database.Query<long>("""SELECT "Number" FROM calls ORDER BY 1"""));
    }

    [Fact]
    public void So_it_is_for_a_key_and_in_another_context()
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using ModelContext first = app.Open(), second = app.Open();
        var ticket = first.Add(new Ticket { Tenant = 2 }).Entity;
        ticket.Tenant = 1;
        Assert.Contains(Changed, Assert.Throws<InvalidOperationException>(() => first.SaveChanges()).Message);

        second.Add(ticket);
        Assert.Contains(Changed, Assert.Throws<InvalidOperationException>(() => second.SaveChanges()).Message);
        ticket.Id = TicketKey.Empty;
        second.SaveChanges();

        Assert.Equal(2, second.NextId<TicketKey>(1).Value);
    }

    [Theory, InlineData("added"), InlineData("stored"), InlineData("only its replies")]
    public void A_key_that_changes_while_tracked_never_takes_another_tickets_replies(string other)
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using var db = app.Open();
        db.Add(new Ticket { Tenant = 7, Replies = [new()] });
        _ = other == "added" ? 0 : db.SaveChanges();
        if (other == "only its replies")
        {
            db.ChangeTracker.Clear();
            db.Set<Reply>().Load();
        }

        var moved = db.Add(new Ticket { Tenant = 6 }).Entity;
        (moved.Tenant, moved.Id) = (7, TicketKey.Empty);

        Assert.Contains("both changed", Assert.Throws<InvalidOperationException>(() => db.SaveChanges()).Message);
    }

    [Fact]
    public void Tickets_that_are_cleared_emptied_and_added_again_take_no_other_tickets_replies()
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using var db = app.Open();
        db.Add(new Ticket { Tenant = 7, Replies = [new()] });
        db.SaveChanges();
        Ticket[] moved = [new() { Tenant = 6 }, new() { Tenant = 6 }];
        db.AddRange(moved);

        db.ChangeTracker.Clear();
        Array.ForEach(moved, ticket => (ticket.Tenant, ticket.Id) = (7, TicketKey.Empty));
        db.AddRange(moved);
        db.SaveChanges();

        Assert.Equal([71, 72, 73], app.Database.Query<long>("SELECT Tenant * 10 + Id FROM tickets ORDER BY 1"));
        Assert.Equal([1], app.Database.Query<long>("SELECT TicketId FROM replies"));
    }

    [Fact]
    public void A_stored_row_moves_to_another_tenant_only_with_a_new_number()
    {
        using var app = new App(Engine.Sqlite, Helpdesk);
        using var db = app.Open();
        db.AddRange(new Call { Tenant = 1 }, new Call { Tenant = 2 });
        db.SaveChanges();
        db.ChangeTracker.Clear();
        var call = db.Set<Call>().Single(one => one.Tenant == 2);
        call.Tenant = 1;

        Assert.Contains(Changed, Assert.Throws<InvalidOperationException>(() => db.SaveChanges()).Message);
        // begin-snippet: move-to-tenant
        call.Tenant = 1;
        call.Number = db.NextId<CallNumber>(scope: 1);
        // end-snippet
        db.SaveChanges();

        Assert.Equal([1, 2], app.Database.Query<long>("SELECT Number FROM calls WHERE Tenant = 1 ORDER BY 1"));
    }

    [Fact]
    public void A_generated_column_with_no_unique_index_is_warned_of_with_the_line_to_write()
    {
        const string Line =
            "modelBuilder.Entity<Call>().HasIndex(e => new { e.Tenant, e.Number }).IsUnique();";

        Assert.Contains(Line, Assert.Single(WarningsOf(model => Helpdesk(model))));
        Assert.Empty(WarningsOf(modelBuilder =>
        {
            Helpdesk(modelBuilder);
            // begin-snippet: tenant-unique-index
            modelBuilder.Entity<Call>().Property(e => e.Number).ValueGeneratedOnAdd();
            modelBuilder.Entity<Call>().HasIndex(e => new { e.Tenant, e.Number }).IsUnique();
            // end-snippet
        }));
        Assert.Empty(WarningsOf(model =>
            model.Entity<GaplessTests.Bill>().Property(bill => bill.Number).ValueGeneratedOnAdd()));
    }

    private static List<string> WarningsOf(Action<ModelBuilder> model)
    {
        List<string> warnings = [];
        var options = new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=unused").UseStrongIds()
            .LogTo(warnings.Add, [StrongIdsEventId.MissingUniqueIndex]);
        using var db = new ModelContext(options, model);
        _ = db.Model;
        return warnings;
    }

    private static void Helpdesk(ModelBuilder modelBuilder)
    {
        // begin-snippet: tenant-key
        modelBuilder.Entity<Ticket>().HasKey(ticket => new { ticket.Tenant, ticket.Id });
        // end-snippet
        modelBuilder.Entity<Ticket>().ToTable("tickets").HasMany(ticket => ticket.Replies).WithOne()
            .HasForeignKey(reply => new { reply.Tenant, reply.TicketId });
        modelBuilder.Entity<Reply>().ToTable("replies").HasKey(reply => new { reply.Tenant, reply.Id });
        modelBuilder.Entity<Call>().ToTable("calls").Property(call => call.Number).ValueGeneratedOnAdd();
    }

    // begin-snippet: tenant-id
    [StrongId(Kind.Sequence, Prefix = "#", Scope = nameof(ITenanted.Tenant))]
    public readonly partial struct TicketKey;
    // end-snippet

    [StrongId(Kind.Table, Scope = nameof(ITenanted.Tenant))]
    public readonly partial struct ReplyKey;

    [StrongId(Kind.Sequence, Scope = nameof(ITenanted.Tenant))]
    public readonly partial struct CallNumber;

    [StrongId(Kind.Sequence, Scope = nameof(Step.TicketId))]
    public readonly partial struct StepKey;

    public interface ITenanted
    {
        int Tenant { get; set; }
    }

    // begin-snippet: tenant-stamp
    public sealed class TenantStamp(int tenant) : SaveChangesInterceptor
    {
        public override InterceptionResult<int> SavingChanges(
            DbContextEventData eventData, InterceptionResult<int> result)
        {
            foreach (var entry in eventData.Context!.ChangeTracker.Entries<ITenanted>())
            {
                if (entry.State == EntityState.Added)
                {
                    entry.Entity.Tenant = tenant;
                }
            }

            return result;
        }

        public override ValueTask<InterceptionResult<int>> SavingChangesAsync(
            DbContextEventData eventData,
            InterceptionResult<int> result,
            CancellationToken cancellationToken = default) => new(SavingChanges(eventData, result));
    }
    // end-snippet

    private sealed class Company
    {
        public int Id { get; set; }

        public List<Call> Calls { get; set; } = [];
    }

    private sealed class Ticket : ITenanted
    {
        public int Tenant { get; set; }

        public TicketKey Id { get; set; }

        public List<Reply> Replies { get; set; } = [];
    }

    private sealed class Reply : ITenanted
    {
        public int Tenant { get; set; }

        public ReplyKey Id { get; set; }

        public TicketKey TicketId { get; set; }
    }

    private sealed class Step : ITenanted
    {
        public int Tenant { get; set; }

        public TicketKey TicketId { get; set; }

        public StepKey Id { get; set; }

        public Ticket? Ticket { get; set; }
    }

    private sealed class Call : ITenanted
    {
        public long Id { get; set; }

        public int Tenant { get; set; }

        public CallNumber Number { get; set; }
    }
}
