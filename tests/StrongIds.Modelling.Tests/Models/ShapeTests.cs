namespace StrongIds.Modelling.Tests.Models;

/// <summary>One set of expectations, met by the primitives and by each way of issuing an ID.</summary>
public abstract class ShapeTests<TId>
    where TId : struct
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Relationships_get_their_keys_and_load_again(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.Relationships);
        var author = new Author<TId> { Portrait = new(), Mentor = new(), Notes = { new(), new() }, Tags = { new(), new() } };
        await store.SaveAsync(author);

        using var db = store.Open();
        var loaded = db.Set<Author<TId>>().Include(one => one.Portrait).Include(one => one.Mentor!.Portrait).Include(one => one.Notes).Include(one => one.Tags).AsSplitQuery()
            .Single(one => one.Id.Equals(author.Id));

        Assert.NotEqual(default, author.Id);
        Assert.Equal((author.Id, author.Mentor.Id, 2, 2), (loaded.Portrait!.Id, loaded.Mentor!.Id, loaded.Notes.Count, loaded.Tags.Count));
        Assert.Null(loaded.Mentor.Portrait);
        Assert.Equal(author.Id, db.Entry(loaded.Notes[0]).Property("AuthorId").CurrentValue);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_dependant_that_is_added_first_takes_its_parents_id_and_draws_none(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.Relationships);
        Portrait<TId>[] portraits = [new() { Author = new() }, new() { Author = new() }];

        await store.SaveAsync(portraits);

        Assert.Equal(portraits.Select(portrait => portrait.Author!.Id), portraits.Select(portrait => portrait.Id));
        AssertCountsFromOne(portraits.Select(portrait => portrait.Id));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Attach_and_Update_tell_new_entities_from_stored_ones(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.Relationships);
        var author = new Author<TId> { Name = "before" };
        await store.SaveAsync(author);
        (author.Name, author.Mentor) = ("after", new());

        using (var attaching = store.Open())
        {
            var copy = new Author<TId>();
            Assert.Equal(EntityState.Added, attaching.Attach(copy).State);
        }

        using var db = store.Open();
        db.Update(author);
        Assert.Equal((EntityState.Modified, EntityState.Added), (db.Entry(author).State, db.Entry(author.Mentor).State));
        db.SaveChanges();
        db.ChangeTracker.Clear();

        Assert.Equal(EntityState.Unchanged, db.Attach(author).State);
        Assert.Equal("after", db.Set<Author<TId>>().Where(one => one.Mentor!.Id.Equals(author.Mentor.Id)).Select(one => one.Name).Single());
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_key_with_no_setter_is_bound_through_the_constructor(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.ConstructorBinding);
        var bound = new Bound<TId>(default, "one");
        await store.SaveAsync(bound);

        using var db = store.Open();
        Assert.NotEqual(default, bound.Id);
        Assert.Equal(bound.Id, db.Find<Bound<TId>>(bound.Id)!.Id);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task One_count_serves_a_hierarchy_in_one_table_or_one_for_each_type(Engine engine)
    {
        await AssertHierarchyAsync(engine, ShapeModels<TId>.TablePerHierarchy);
        await AssertHierarchyAsync(engine, ShapeModels<TId>.TablePerType);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Ids_live_in_owned_and_complex_types_json_and_lists(Engine engine)
    {
        foreach (var json in new[] { false, true })
        {
            using var store = new Store(engine, json ? ShapeModels<TId>.NestedInJson : ShapeModels<TId>.Nested);
            var (one, two) = (Make(1), Make(2));
            await store.SaveAsync(
                new Parcel<TId> { Complex = new() { Target = one }, ComplexJson = new() { Target = one, Other = two }, Owned = new() { Target = two }, Related = [two, one] },
                new Parcel<TId>());

            using var db = store.Open();
            var loaded = db.Set<Parcel<TId>>().Single(parcel => parcel.Complex.Target.Equals(one) && parcel.Owned.Target.Equals(two));
            Assert.Equal([two, one], loaded.Related);
            Assert.Equal((null, json ? two : null), (loaded.Complex.Other, loaded.ComplexJson.Other));
            if (!engine.IsMySqlOrMariaDb())
            {
                // That provider does not query inside lists, of primitives either.
                Assert.Same(loaded, db.Set<Parcel<TId>>().Single(parcel => parcel.Related.Contains(one)));
            }
        }
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task An_alternate_key_carries_a_relationship(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.AlternateKey);
        await store.SaveAsync(new Account<TId> { Number = Make(7), Postings = { new() } });

        using var db = store.Open();
        Assert.Equal(Make(7), db.Set<Account<TId>>().Include(account => account.Postings).Single().Postings.Single().AccountNumber);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task A_view_is_read_with_and_without_a_key(Engine engine)
    {
        using var store = new Store(engine, model =>
        {
            ShapeModels<TId>.ConstructorBinding(model);
            model.Entity<Line<TId>>().ToView("keyed");
            model.Entity<Owned<TId>>().HasNoKey().ToView("keyless");
        });
        store.Database.Execute("""CREATE VIEW keyed AS SELECT "Id", 3 AS "Quantity" FROM bound; CREATE VIEW keyless AS SELECT "Id" AS "Target" FROM bound""");
        var bound = new Bound<TId>(default, "one");
        await store.SaveAsync(bound);

        using var db = store.Open();
        Assert.Equal((3, bound.Id), (db.Find<Line<TId>>(bound.Id)!.Quantity, db.Set<Owned<TId>>().Single().Target));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Naming_conventions_apply_to_the_users_tables(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<TId>.Relationships, options => options.UseUpperSnakeCaseNamingConvention());
        await store.SaveAsync(new Author<TId> { Mentor = new() });

        Assert.Equal([1], store.Database.Query<int>("""SELECT COUNT("MENTOR_ID") FROM authors"""));
    }

    protected abstract TId Make(int number);

    protected virtual void AssertCountsFromOne(IEnumerable<TId> ids) => Assert.Equal(ids.Select((_, index) => Make(index + 1)), ids.Order());

    protected async Task AssertHierarchyAsync(Engine engine, Action<ModelBuilder> model)
    {
        using var store = new Store(engine, model);
        Animal<TId>[] animals = [new Cat<TId>(), new Dog<TId>(), new Cat<TId>()];
        await store.SaveAsync(animals);

        using var db = store.Open();
        AssertCountsFromOne(animals.Select(animal => animal.Id));
        Assert.IsType<Dog<TId>>(db.Find<Animal<TId>>(animals[1].Id));
        Assert.Equal(3, db.Set<Animal<TId>>().Count());
    }
}

public sealed class LongShapeTests : ShapeTests<long>
{
    protected override long Make(int number) => number;
}

public sealed class IdentityShapeTests : ShapeTests<IdentityId>
{
    [SkippableFact]
    public Task Concrete_tables_share_the_sequence_that_PostgreSql_gives_them() => AssertHierarchyAsync(Engine.PostgreSql, ShapeModels<IdentityId>.TablePerConcreteType);

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.MariaDb)]
    public void Concrete_tables_that_would_each_count_from_one_are_refused(Engine engine) =>
        Assert.Contains("Use Kind.Sequence", Assert.Throws<InvalidOperationException>(() => new Store(engine, ShapeModels<IdentityId>.TablePerConcreteType)).Message);

    protected override IdentityId Make(int number) => new(number);
}

public sealed class SequenceShapeTests : ShapeTests<OrderId>
{
    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public Task One_counter_serves_a_table_for_each_concrete_type(Engine engine) => AssertHierarchyAsync(engine, ShapeModels<OrderId>.TablePerConcreteType);

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task Advance_looks_at_every_concrete_table(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<OrderId>.TablePerConcreteType);
        store.Database.Execute("""INSERT INTO cats ("Id", "Lives") VALUES (5, 9); INSERT INTO dogs ("Id", "Tricks") VALUES (50, 1)""");
        using var db = store.Open();

        await db.Database.AdvanceStrongIdsAsync();

        Assert.Equal(51, db.NextId<OrderId>().Value);
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public async Task The_items_of_an_owned_collection_get_ids(Engine engine)
    {
        using var store = new Store(engine, ShapeModels<OrderId>.OwnedCollection);
        await store.SaveAsync(new Basket<OrderId> { Lines = { new(), new() } });

        using var db = store.Open();
        AssertCountsFromOne(db.Set<Basket<OrderId>>().Single().Lines.Select(line => line.Id));
    }

    protected override OrderId Make(int number) => new(number);
}

public sealed class TextShapeTests : ShapeTests<TextId>
{
    protected override TextId Make(int number) => new(number);
}

public sealed class UuidShapeTests : ShapeTests<TraceId>
{
    protected override TraceId Make(int number) => new(new Guid(number, 0xabc, 0xdef, new byte[8]));

    protected override void AssertCountsFromOne(IEnumerable<TraceId> ids) => Assert.All(ids, id => Assert.Equal(7, id.Value.Version));
}
