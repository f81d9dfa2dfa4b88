using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace StrongIds.Modelling.Tests.Models;

public sealed partial class InsertProcedureTests
{
    private const string Trace = "01020304-0506-7708-890a-0b0c0d0e0f10";

    [SkippableFact]
    public void A_key_that_the_procedure_chooses_reaches_the_entity_and_its_dependants()
    {
        Assert.Equal(new OrderId(500), Save<OrderId>("OUT id bigint", "id := 500", key => key.IsOutput()));
        Assert.Equal(new TextId(500), Save<TextId>("OUT id text", "id := 'TX500'", key => key.IsOutput()));
        Assert.Equal(TraceId.Parse(Trace), Save<TraceId>("OUT id uuid", $"id := '{Trace}'", key => key.IsOutput()));
    }

    [SkippableFact]
    public void A_procedure_that_takes_the_key_is_given_the_counters() =>
        Assert.Equal(new OrderId(1), Save<OrderId>("INOUT id bigint", "NULL", key => key.IsInputOutput()));

    [SkippableFact]
    public void A_gapless_number_that_the_procedure_would_ignore_is_refused()
    {
        var error = Assert.Throws<InvalidOperationException>(
            () => Save<BillNumber>("OUT id bigint", "id := 500", key => key.IsOutput()));

        Assert.Contains("Map it with IsInputOutput()", error.Message);
    }

    private static TId Save<TId>(string parameter, string choice, Action<StoredProcedureParameterBuilder> direction)
        where TId : struct
    {
        void Map(ModelBuilder model)
        {
            model.Entity<Field<TId>>().ToTable("fields");
            model.Entity<Farm<TId>>().ToTable("farms")
                .InsertUsingStoredProcedure("add_farm", procedure => procedure.HasParameter("Id", key =>
                    direction(key.HasName("id"))));
        }

        // Npgsql cannot send an INOUT parameter in a batch.
        using var store = new Store(Engine.PostgreSql, Map, options => options.UseNpgsql(pg => pg.MaxBatchSize(1)));
        store.Database.Execute($"""
            CREATE PROCEDURE add_farm({parameter}) LANGUAGE plpgsql
            AS $$ BEGIN {choice}; INSERT INTO farms VALUES (id); END $$
            """);
        using var db = store.Open();
        var farm = db.Add(new Farm<TId> { Fields = [new()] }).Entity;
        db.SaveChanges();

        Assert.Equal(farm.Id, db.Set<Farm<TId>>().Select(row => row.Id).Single());
        Assert.Equal(farm.Id, db.Set<Field<TId>>().Select(row => row.FarmId).Single());
        return farm.Id;
    }

    [StrongId(Kind.Gapless)]
    private readonly partial struct BillNumber;

    private sealed class Farm<TId>
    {
        public TId Id { get; set; } = default!;

        public List<Field<TId>> Fields { get; set; } = [];
    }

    private sealed class Field<TId>
    {
        public int Id { get; set; }

        public TId FarmId { get; set; } = default!;

        public Farm<TId> Farm { get; set; } = null!;
    }
}
