using System.Data.Common;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests;

/// <summary>Migrations of unsigned, decimal and checked numbers.</summary>
public sealed class NumberTypeTests
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_row_that_the_new_value_type_cannot_hold_stops_the_migration(Engine engine)
    {
        Stops<Assigned, AssignedUInt>(new(-1));
        Stops<Assigned, AssignedUInt>(new(uint.MaxValue + 1L));
        Stops<Assigned, AssignedULong>(new(-1));
        Stops<AssignedULong, Assigned>(new(ulong.MaxValue));

        void Stops<TFrom, TTo>(TFrom id)
            where TFrom : notnull
            where TTo : notnull
        {
            using var deployment = new Deployment(engine, Of<TFrom>());
            using (var db = deployment.Open())
            {
                db.Add(new Row<TFrom> { Id = id });
                db.SaveChanges();
            }

            Assert.IsAssignableFrom<DbException>(Assert.Throws<InvalidOperationException>(() => deployment.MigrateTo(Of<TTo>())).InnerException);
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_primitive_key_becomes_an_id_with_an_empty_migration(Engine engine)
    {
        IsEmpty(Of<uint>(), Of<IdentityUInt>());
        IsEmpty(Of<ulong>(" assigned", rows => rows.Property(row => row.Id).ValueGeneratedNever()), Of<AssignedULong>());
        IsEmpty(Of<decimal>(), Of<AssignedDecimal>());

        void IsEmpty(Design primitive, Design id) =>
            Assert.Empty(Scaffolded.Between(primitive with { UsesStrongIds = false }, id, engine).Up.Operations);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_new_counter_starts_after_the_stored_numbers_and_not_after_their_check_digits(Engine engine)
    {
        using var deployment = new Deployment(engine, Of<TextMod97Assigned>());
        var highest = (long)deployment.Add(3)[^1].Value;

        deployment.MigrateTo(Of<TextMod97>());

        Assert.Equal(highest + 1, deployment.Next());
    }
}
