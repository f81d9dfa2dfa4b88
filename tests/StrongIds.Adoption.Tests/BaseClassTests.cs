using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>Keys that a base class declares for several entities.</summary>
public sealed class BaseClassTests
{
    private const string Heirs = """

        public class Customer : Entity
        {
            public List<Order> Orders { get; } = [];
        }

        public class Order : Entity
        {
            public int CustomerId { get; set; }
        }
        """;

    private const string Probe = """
        public static class Probe
        {
            public static void Run(Shop db)
            {
                var customer = new Customer { Orders = { new(), new() } };
                db.Add(customer);
                db.SaveChanges();
                db.ChangeTracker.Clear();
                var found = db.Orders.Single(order => order.Id == customer.Orders[0].Id);
                Entity same = found, other = customer;
                Note(new object[] { found.CustomerId, same == customer.Orders[0], same == other, found.Equals(customer.Orders[1]) });
                Note(db.ChangeTracker.Entries<Entity>().Count());
            }
        }
        """;

    [Fact]
    public async Task The_key_and_what_depends_on_it_move_into_a_generic_class()
    {
        const string Domain = """
            public abstract class Entity
            {
                private int? _hash;
                private int _id;

                public virtual int Id { get => _id; protected set => _id = value; }

                [NotMapped]
                public List<string> Events { get; } = [];

                public bool IsNew => Id == default;

                public override bool Equals(object? obj) => obj is Entity other && other.GetType() == GetType() && !IsNew && other.Id == Id;

                public override int GetHashCode() => IsNew ? base.GetHashCode() : _hash ??= Id * 31;

                public static bool operator ==(Entity? left, Entity? right) => Equals(left, right);

                public static bool operator !=(Entity? left, Entity? right) => !(left == right);
            }

            """;

        var outcome = await Outcome.AdoptAsync(new(Domain + Heirs, Shops.Context("Customer Order") + Probe + "public class Fake : Entity;"));

        outcome.Has(
            """
            public abstract class Entity
            {
                [NotMapped]
                public List<string> Events { get; } = [];

                public static bool operator ==
            """.TrimEnd(),
            """
                public override int GetHashCode() => base.GetHashCode();
            }

            public abstract class Entity<TId> : Entity
                where TId : struct, IStrongId<TId, int>
            {
                private int? _hash;
                private TId _id;

                public virtual TId Id { get => _id; protected set => _id = value; }

                public bool IsNew => Id.Value == default;
            """,
            "Customer : Entity<CustomerId>",
            "Order : Entity<OrderId>",
            "Fake : Entity<FakeId>",
            "public CustomerId CustomerId");
    }

    [Fact]
    public async Task A_class_in_between_stays_usable_and_constructors_are_passed_on()
    {
        const string Domain = """
            namespace Sales
            {
                public abstract class Entity
                {
                    public Guid Id { get; protected set; } = Guid.NewGuid();
                }

                public abstract class Audited : Entity
                {
                    protected Audited(string author) => Author = author;

                    public string Author { get; set; }
                }

                public class Customer() : Audited("sales");

                public class Order : Entity
                {
                    public Order(Guid id) => Id = id;
                }

                public class Invoice : Entity
                {
                    public Order Order { get; set; }
                }
            }
            """;
        var app = "using Sales;\n" + Shops.Context("Customer Order Invoice", "model.Entity<Invoice>().HasOne(i => i.Order).WithOne().HasForeignKey<Invoice>(i => i.Id);") + """
            public static class Probe
            {
                public static void Run(Shop db)
                {
                    db.AddRange(new Customer(), new Order(Guid.AllBitsSet));
                    Note(db.ChangeTracker.Entries<Audited>().Single().Entity.Author);
                    db.SaveChanges();
                    Note(db.Orders.AsNoTracking().Single());
                }
            }
            """;

        var outcome = await Outcome.AdoptAsync(new(Domain, app));

        outcome.Has("    public abstract class Audited<TId> : Audited", "= TId.From(Guid.NewGuid());", "Audited<CustomerId>(\"sales\")", "Invoice : Entity<OrderId>", "Order(OrderId id)");
    }

    [Fact]
    public async Task A_constructor_that_takes_the_key_moves_with_it()
    {
        const string Domain = """
            public abstract class Entity
            {
                protected Entity() { }

                protected Entity(long key) => Id = key;

                public long Id { get; private set; }
            }

            public class Customer : Entity;

            public class Order(long id) : Entity(id);
            """;

        var outcome = await Outcome.AdoptAsync(new(Domain, Shops.Context("Customer Order")));

        outcome.Has("protected Entity(TId key)", "Order(OrderId id) : Entity<OrderId>(id)");
    }

    [Fact]
    public async Task A_base_class_that_is_generic_already_gets_the_ID_and_so_do_its_repositories()
    {
        const string Domain = """
            public abstract class Entity<TKey> { public TKey Id { get; set; } }
            public class Customer : Entity<int> { public List<Order> Orders { get; } = []; }
            public class Order : Entity<int> { public int CustomerId { get; set; } }
            """;
        var app = Shops.Context("Customer Order") + """
            public class Repository<T, TKey>(Shop db) where T : Entity<TKey> { public T? Get(TKey id) => db.Set<T>().Find(id); }
            public static class Probe
            {
                public static void Run(Shop db)
                {
                    db.Add(new Customer { Orders = { new() } });
                    db.SaveChanges();
                    Note(new Repository<Order, int>(db).Get(1));
                }
            }
            """;

        var outcome = await Outcome.AdoptAsync(new(Domain, app));

        outcome.Has("Order : Entity<OrderId>", "new Repository<Order, OrderId>(db).Get(new OrderId(1))");
    }

    [Theory]
    [InlineData("typeof(TKey) == typeof(int)")]
    [InlineData("Convert.ToInt64(Id) == 0")]
    [InlineData("Id is int number && number == 0")]
    [InlineData("(int)(object)Id == 0")]
    public async Task A_generic_base_class_that_expects_a_primitive_stops_the_key(string test)
    {
        var domain = $"public abstract class Entity<TKey> {{ public TKey Id {{ get; set; }} public bool IsNew() => {test}; }}\npublic class Order : Entity<int>;";

        await (await Outcome.OfAsync(new(domain, Shops.Context("Order")))).IsOnlyExplainedAsync("expects the type parameter to be a primitive");
    }

    [Fact]
    public async Task Owned_types_below_the_base_class_keep_their_columns()
    {
        const string Domain = """
            public abstract class Entity { public int Id { get; set; } }
            public class Order : Entity { public List<Line> Lines { get; } = []; public Address Address { get; set; } }
            public class Line : Entity;
            public class Address : Entity { public string City { get; set; } }
            """;
        var context = Shops.Context("Order", "model.Entity<Order>().OwnsMany(o => o.Lines); model.Entity<Order>().OwnsOne(o => o.Address);");

        var outcome = await Outcome.AdoptAsync(new(Domain, context), Engine.PostgreSql, Engine.SqlServer);

        outcome.Has("Line : Entity<LineId>");
    }

    [Theory]
    [InlineData("private static int _last; public void Number() => Id = ++_last;", "", "`private static int _last;`")]
    [InlineData("public bool IsLoaded; protected Entity() { IsLoaded = true; } protected Entity(int id) { Id = id; }", "", "`protected Entity() {")]
    [InlineData("public override string ToString() => $\"{Id}\";", "public override string ToString() => \"audited\";", "would work otherwise")]
    [InlineData("public bool IsLike(object other) => ((Entity)other).Id == Id;", "", "Compare GetType() first")]
    [InlineData("", "public static string Json(Entity entity) => JsonSerializer.Serialize(entity);", "may be written to JSON")]
    [InlineData("", "[NotMapped] public List<Entity> Related { get; } = [];", "may be written to JSON")]
    public async Task A_split_that_would_compile_but_behave_otherwise_is_not_made(string ofBase, string ofParent, string reason)
    {
        var domain = $$"""
            public abstract class Entity
            {
                public int Id { get; set; }
                {{ofBase}}
            }
            public abstract class Audited : Entity { {{ofParent}} }
            public class Order : Audited;
            """;

        await (await Outcome.OfAsync(new(domain, Shops.Context("Order")))).IsOnlyExplainedAsync(reason);
    }

    [Theory]
    [InlineData("static int KeyOf(Entity entity) => entity.Id;", "`entity.Id` in App.cs uses the key of any Entity")]
    [InlineData("static T Get<T>(Shop db, int id) where T : Entity => db.Find<T>(id); static Order First(Shop db) => Get<Order>(db, 1);", "may look it up by a primitive")]
    public async Task Code_that_needs_the_key_of_any_entity_stops_them_all(string member, string reason)
    {
        const string Domain = "public abstract class Entity\n{\n    public int Id { get; set; }\n}\n";

        var outcome = await Outcome.OfAsync(new(Domain + Heirs, Shops.Context("Customer Order") + $"class Tools {{ {member} }}"));

        await outcome.IsOnlyExplainedAsync(reason);
    }

    [Fact]
    public async Task A_constructor_in_between_that_only_hands_the_key_up_makes_way()
    {
        const string Domain = """
            public abstract class Entity
            {
                protected Entity(Guid id) => Id = id;
                public Guid Id { get; }
            }
            public abstract class Aggregate : Entity
            {
                protected Aggregate(Guid id) : base(id) { }
                public List<string> Events { get; } = [];
            }
            public class Order(Guid id) : Aggregate(id);
            public class Line(Guid id) : Entity(id);
            """;
        var context = Shops.Context("Order Line", "model.Entity<Order>().HasKey(o => o.Id); model.Entity<Line>().HasKey(l => l.Id);");

        var outcome = await Outcome.AdoptAsync(new(Domain, context));

        outcome.Has("protected Aggregate(TId id) => Id = id;", "class Order(OrderId id) : Aggregate<OrderId>(id);");
    }
}
