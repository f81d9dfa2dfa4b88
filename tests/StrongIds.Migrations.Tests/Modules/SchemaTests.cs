using static StrongIds.Migrations.Tests.Module;

namespace StrongIds.Migrations.Tests.Modules;

/// <summary>Contexts with default schemas of their own.</summary>
public sealed partial class SchemaTests : IDisposable
{
    private readonly Lazy<TestDatabase> _database = new(() => new(Engine.PostgreSql));

    public static TheoryData<Type> Counted => [typeof(AuditId), typeof(AuditRowId)];

    private Module Billing => field ??= new(_database.Value, "billing");

    private Module Support => field ??= new(_database.Value, "support");

    public void Dispose()
    {
        if (_database.IsValueCreated)
        {
            _database.Value.Dispose();
        }
    }

    [SkippableTheory, MemberData(nameof(Counted))]
    public async Task A_table_of_another_schema_gets_no_second_counter(Type id)
    {
        Billing.MigrateTo(Owns(id, "audit"));
        Support.MigrateTo(Owns<Gapless>("tickets") + BillingsAudit(id));

        Assert.Contains("Schema = \"billing\"", await RefusalAsync(Support.ValidateAsync));
        Assert.Contains("Schema = \"billing\"", await RefusalAsync(Support.AdvanceAsync));
        Assert.Contains("Schema =", Assert.Throws<InvalidOperationException>(() => Support.Insert("audit")).Message);
        Assert.Equal(1, Billing.Insert("audit"));
        Assert.Contains("Schema = \"billing\"", await RefusalAsync(Support.AdvanceAsync));
        await Billing.ValidateAsync();
    }

    [SkippableFact]
    public async Task An_id_that_names_its_schema_has_one_counter_for_every_context()
    {
        Billing.MigrateTo(Owns<CustomerId>("customers"));
        Support.MigrateTo(Excludes<CustomerId>("customers", "billing") + Owns<CustomerId>("requesters"));

        await Support.ValidateAsync();

        Assert.Equal(
            [1, 2, 3], [Billing.Insert("customers"), Support.Insert("customers"), Support.Insert("requesters")]);
    }

    [SkippableTheory, MemberData(nameof(Counted))]
    public async Task A_copy_with_a_counter_of_its_own_is_reported_until_it_is_declared(Type id)
    {
        Billing.MigrateTo(Owns(id, "customers") + Owns<Uuid>("invoices"));
        Support.MigrateTo(Owns(id, "customers") + Owns<Uuid>("tickets"));
        Assert.Equal((1, 1), (Billing.Insert("customers"), Support.Insert("customers")));

        Assert.Contains("has two counters", await RefusalAsync(Billing.ValidateAsync));
        Assert.Contains($"NeverGenerate<{id.Name}>", await RefusalAsync(Support.ValidateAsync));

        Support.MigrateTo(Owns(id, "customers") + Owns<Uuid>("tickets")
            + (model => model.NeverGenerate<AuditId>().NeverGenerate<AuditRowId>()));
        await Billing.ValidateAsync();
        await Support.ValidateAsync();
    }

    [SkippableTheory, MemberData(nameof(Counted))]
    public async Task Tenants_are_not_reported_even_while_a_release_is_rolled_out(Type id)
    {
        Module first = new(_database.Value, "first"), second = new(_database.Value, "second");
        first.MigrateTo(Owns(id, "audit"));
        second.MigrateTo(Owns(id, "audit") + Owns<Uuid>("news") + Owns<Ulid>("more"));

        Assert.Equal((1, 1), (first.Insert("audit"), second.Insert("audit")));

        await first.ValidateAsync();
        await second.ValidateAsync();
    }

    [SkippableFact]
    public async Task Two_id_types_of_one_name_are_not_reported()
    {
        Billing.MigrateTo(Owns<Invoicing.NoteId>("invoice_notes"));
        Support.MigrateTo(Owns<Ticketing.NoteId>("ticket_notes"));

        await Billing.ValidateAsync();
        await Support.ValidateAsync();
    }

    [SkippableTheory, InlineData(typeof(AuditId)), InlineData(typeof(AuditRowId)), InlineData(typeof(NamedAuditId))]
    public async Task A_context_that_moves_to_its_own_schema_leaves_the_others_counts(Type id)
    {
        Module billing = new(_database.Value), support = new(_database.Value);
        billing.MigrateTo(Owns(id, "audit"));
        support.MigrateTo(Owns<Table>("tickets"));
        billing.InsertAndDelete("audit", 3);
        support.InsertAndDelete("tickets", 2);

        billing.MigrateTo((model => model.HasDefaultSchema("billing")) + Owns(id, "audit"));

        Assert.Equal((4, 3), (billing.Insert("audit"), support.Insert("tickets")));
        await billing.ValidateAsync();
    }

    [SkippableTheory, InlineData(typeof(AuditRowId)), InlineData(typeof(NamedAuditId))]
    public async Task A_counter_that_was_left_is_reported_once_it_is_drawn_from_again(Type id)
    {
        Module billing = new(_database.Value), support = new(_database.Value);
        billing.MigrateTo(Owns(id, "audit"));
        support.MigrateTo(Owns(id, "more_audit"));
        billing.Insert("audit");
        billing.MigrateTo((model => model.HasDefaultSchema("billing")) + Owns(id, "audit"));

        support.Insert("more_audit");

        Assert.Contains("has two counters", await RefusalAsync(billing.ValidateAsync));
    }

    [SkippableTheory, MemberData(nameof(Counted))]
    public async Task Two_counters_that_are_taken_up_again_are_reported_before_either_draws(Type id)
    {
        (Module Module, string Table)[] modules = [(Billing, "invoices"), (Support, "tickets")];
        foreach (var (module, table) in modules)
        {
            module.MigrateTo(Owns(id, table));
            module.Insert(table);
            module.Revert(module.MigrateTo(Owns<Assigned>(table)));
        }

        Assert.Contains("has two counters", await RefusalAsync(Billing.ValidateAsync));
    }

    // Even a table in the new owner's own schema was counted in the default schema of the old one.
    [SkippableTheory, InlineData("billing"), InlineData("support")]
    public void A_table_is_not_taken_over_without_its_counters_schema(string schema)
    {
        Support.MigrateTo(Excludes<AuditId>("audit", schema));

        var error = Assert.Throws<InvalidOperationException>(() => Support.Scaffold(Owns<AuditId>("audit", schema)));

        Assert.Contains("Name the schema that holds the counter", error.Message);
        Assert.Contains($"Schema = \"{schema}\"", error.Message);
    }

    private static Action<ModelBuilder> BillingsAudit(Type id) =>
        model => Map(model, id, "audit").ToTable("audit", "billing", table => table.ExcludeFromMigrations());

    private static async Task<string> RefusalAsync(Func<Task> check) =>
        (await Assert.ThrowsAsync<InvalidOperationException>(check)).Message;

    [StrongId(Kind.Sequence)] public readonly partial struct AuditId;
    [StrongId(Kind.Table)] public readonly partial struct AuditRowId;
    [StrongId(Kind.Sequence, Name = "audits")] public readonly partial struct NamedAuditId;

    public static partial class Invoicing
    {
        [StrongId(Kind.Sequence)] public readonly partial struct NoteId;
    }

    public static partial class Ticketing
    {
        [StrongId(Kind.Sequence)] public readonly partial struct NoteId;
    }
}
