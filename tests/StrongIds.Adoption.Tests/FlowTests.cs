using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>How far an ID is followed.</summary>
public sealed class FlowTests
{
    [Fact]
    public async Task An_ID_is_followed_into_whatever_holds_only_it()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            int local = order.Id;
            List<int> ids = await db.Orders.OrderBy(o => o.Id).Select(o => o.Id).ToListAsync();
            Dictionary<int, string> names = db.Customers.ToDictionary(c => c.Id, c => c.Name);
            int[] both = [local, loose.Id];
            IOrders orders = new Orders(db);
            Note((await orders.FindAsync(local))!.Quantity);
            Note(await orders.FindAsync(2));
            Note(await orders.LatestAsync());
            Note(db.Orders.Count(o => both.Contains(o.Id)));
            foreach (int each in ids) Note(new Row(each, null));
            foreach (var (key, name) in names) Note(new Row(local, key));
            Note(JsonSerializer.Deserialize<Row>("{\"Number\":5,\"Buyer\":6}"));
            Note(new View { Names = names });
            (int Key, int Count) pair = (order.Id, order.Quantity);
            Note(await orders.FindAsync(pair.Key));
            foreach (var each in orders.All()) Note(each);
            Note(orders.OrDefault());
            Note((from o in db.Orders join c in db.Customers on o.CustomerId equals c.Id let n = o.Id select new Row(n, c.Id)).ToList());
            """,
            """
            public record Row(int Number, int? Buyer);
            public class View { public Dictionary<int, string> Names { get; set; } }
            public interface IOrders
            {
                Task<Order?> FindAsync(int id);
                Task<int> LatestAsync();
                IEnumerable<int> All();
                bool OrDefault(int id = 0);
            }
            public class Orders(Shop db) : IOrders
            {
                private int _lastId;
                public async Task<Order?> FindAsync(int id) => await db.Orders.FindAsync(_lastId = id);
                public async Task<int> LatestAsync() => await db.Orders.MaxAsync(o => o.Id);
                public IEnumerable<int> All() { yield return _lastId; }
                public bool OrDefault(int id = 0) => db.Orders.Any(o => o.Id == id);
            }
            """));

        outcome.Has(
            "public OrderId Id",
            "public CustomerId? CustomerId",
            "public int Quantity",
            "OrderId local = order.Id;",
            "List<OrderId> ids",
            "Dictionary<CustomerId, string> Names",
            "OrderId[] both",
            "FindAsync(new OrderId(2))",
            "foreach (OrderId each",
            "record Row(OrderId Number, CustomerId? Buyer)",
            "(OrderId Key, int Count) pair",
            "Task<Order?> FindAsync(OrderId id);",
            "Task<OrderId> LatestAsync();",
            "IEnumerable<OrderId> All();",
            "OrDefault(OrderId id = default);",
            "private OrderId _lastId;");
    }

    [Fact]
    public async Task What_also_holds_other_values_stays_a_primitive()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            static int Twice(int number) => number * 2;
            static string Show(int either) => $"#{either}";
            Note(Twice(order.Id) + Twice(order.Quantity));
            Note(Show(order.Id) + Show(customer.Id));
            int next = loose.Id + 1;
            db.Add(new Order { Id = next });
            db.SaveChanges();
            int counter = order.Id;
            counter++;
            Note(counter);
            List<int> mixed = [order.Id, customer.Id, 9];
            Note(mixed);
            long wide = order.Id;
            int? none = JsonSerializer.Deserialize<int?>("null");
            loose.CustomerId = none;
            Note(wide + (loose.CustomerId ?? -1));
            Note(order.Id == customer.Id);
            if (int.TryParse("1", out var parsed)) Note(db.Orders.Single(o => o.Id == parsed));
            Note(db.Orders.Count(o => o.CustomerId == none));
            Note(db.Orders.Sum(o => o.Id) + db.Orders.Sum(o => o.CustomerId));
            Note(new Limited { OrderId = order.Id });
            """,
            "public class Limited { [Range(1, 9)] public int OrderId { get; set; } }"));

        outcome.Has(
            "Twice(int number)",
            "Show(int either)",
            "int next = loose.Id.Value + 1;",
            "Id = new OrderId(next)",
            "int counter = order.Id.Value;",
            "List<int> mixed = [order.Id.Value, customer.Id.Value, 9];",
            "loose.CustomerId = (CustomerId?)none;",
            "order.Id.Value == customer.Id.Value",
            "(int?)o.CustomerId == none",
            "public int OrderId");
    }

    [Fact]
    public async Task What_would_compile_but_mean_something_else_gets_the_primitive()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            Note(db.Orders.Find(1));
            Note(await db.Orders.FindAsync([order.Id], default));
            Note(db.Find<Order>(order.Quantity - 6));
            Note(db.Find(typeof(Customer), order.CustomerId));
            NoteType(order.Id);
            NoteType(order.CustomerId);
            NoteType(loose.CustomerId);
            NoteType(new { order.Id }.Id);
            NoteType(Identity(order.Id));
            Note(order.Id.Equals(1) && Equals(order.Id, 1) && order.CustomerId.Equals(1) && ((object)1).Equals(order.Id));
            Note($"{order.Id:D4} {order.Id,3} {order.Id} {loose.CustomerId:X} {order.Id.ToString("000")}" + order.Id);
            Note(string.Format("{0:D3}", order.Id) + loose.CustomerId.ToString() + order.CustomerId?.ToString("D2"));
            Note(db.Orders.FromSql($"select * from Orders where Id = {order.Id}").ToList());
            Note(db.Database.ExecuteSqlRaw("update Orders set Quantity = 8 where Id = {0}", order.Id));
            object parameters = new { order.Id, order.CustomerId };
            NoteType(parameters.GetType().GetProperties()[0].GetValue(parameters));
            IEnumerable<object> boxed = db.Orders.Select(o => o.Id).AsEnumerable().Cast<object>();
            NoteType(boxed.First());
            dynamic loosely = order.Id;
            NoteType(loosely + 1);
            Note(Convert.ToInt64(order.Id) + order.Id.CompareTo(loose.Id));
            Note(order.Id switch { 1 => "one", > 1 => "more", _ => "none" });
            switch (loose.Id) { case 2: Note("two"); break; case var other: Note(other); break; }
            Note(order is { Id: 1 or 2, CustomerId: not null } && order.CustomerId is 1);
            if (order.CustomerId is { } buyer) Note(db.Customers.Find(buyer)!.Name);
            Order? missing = null;
            NoteType(missing?.Id);
            NoteType(order?.CustomerId);
            NoteType(order?.Id.ToString("D2"));
            var tuple = (order.Id, order.Quantity);
            NoteType(tuple);
            Note(tuple.Id);
            NoteType(await Task.FromResult(order.Id));
            var entry = db.Entry(loose);
            entry.Property("CustomerId").CurrentValue = order.Quantity - 6;
            NoteType((int?)entry.Property("CustomerId").CurrentValue);
            NoteType(entry.Property(o => o.Id).CurrentValue);
            NoteType(entry.CurrentValues.GetValue<int>("Id"));
            Note(db.Orders.Where(o => EF.Property<int>(o, "Id") > 1).ExecuteUpdate(set => set.SetProperty(o => o.CustomerId, 1)));

            static object Identity<T>(T value) => value is int ? "int" : "other";
            """));

        outcome.Has(
            "Find(new OrderId(1))",
            "FindAsync([order.Id], default)",
            "{order.Id.Value:D4} {order.Id.Value,3} {order.Id} ",
            "where Id = {order.Id.Value}",
            "new { Id = order.Id.Value, CustomerId = order.CustomerId?.Value }",
            "Id.Value: 1 or 2",
            "EF.Property<OrderId>");
    }

    [Fact]
    public async Task A_method_that_hands_an_object_on_to_Find_is_given_the_ID()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            Note(await Lookups.FindAsync<Order>(db, order.Quantity - 6));
            IRepository<Customer> customers = new Repository<Customer>(db);
            Note(customers.Get(customer.Id));
            """,
            """
            public static class Lookups
            {
                public static async Task<T> FindAsync<T>(Shop db, params object[] keys) where T : class => await db.FindAsync<T>(keys);
            }
            public interface IRepository<T> { T Get(object id); }
            public class Repository<T>(Shop db) : IRepository<T> where T : class
            {
                public T Get(object id) => Lookups.FindAsync<T>(db, id).Result;
            }
            """));

        outcome.Has("FindAsync<Order>(db, new OrderId(order.Quantity - 6))", "customers.Get(customer.Id)");
    }

    [Fact]
    public async Task Libraries_that_meet_an_entity_are_set_up_for_its_IDs()
    {
        var application = Shops.Probing(
            """
            Program.Main();
            Note(Newtonsoft.Json.JsonConvert.SerializeObject(customer));
            Note(db.Database.GetDbConnection().Query<Order>("select * from Orders where Id = @Id", order));
            """,
            "public static class Program { public static void Main() { } }",
            "using Dapper;");

        var outcome = await Outcome.AdoptAsync(application with { With = ["Dapper", "Newtonsoft.Json"], TreatsWarningsAsErrors = true });

        outcome.Has("DapperStrongIds.Register();", "NewtonsoftJsonStrongIds.Register();");
    }

    [Fact]
    public async Task Members_that_are_copied_by_name_keep_one_type()
    {
        var application = Shops.Probing(
            """
            var mapping = new MapperConfiguration(maps =>
            {
                maps.CreateMap<Order, OrderView>().ForMember(view => view.Reference, member => member.MapFrom(o => o.Id));
                maps.CreateMap<Order, Choice>();
                maps.CreateMap<Customer, Choice>();
                maps.CreateMap<Choice, Order>();
            });
            Note(db.Customers.ProjectTo<Choice>(mapping).ToList());
            Note(mapping.CreateMapper().Map<Order>(mapping.CreateMapper().Map<Choice>(loose)));
            Note(db.Orders.OrderBy(o => o.Id).ProjectTo<OrderView>(mapping).ToList());
            Note(mapping.CreateMapper().Map<OrderView>(order));
            db.Entry(loose).CurrentValues.SetValues(JsonSerializer.Deserialize<Change>("{\"CustomerId\":1}")!);
            Note(loose);
            Note(Dapper.SqlMapper.Query<Found>(db.Database.GetDbConnection(), "select Id as OrderId from Orders where Id = @Id", new { order.Id })
                .Select(row => db.Orders.Find(row.OrderId)));
            Note(Newtonsoft.Json.JsonConvert.SerializeObject(new Message { OrderId = order.Id }));
            """,
            """
            public class OrderView { public int Id { get; set; } public int? CustomerId { get; set; } public int Reference { get; set; } }
            public class Choice { public int Id { get; set; } }
            public class Change { public int? CustomerId { get; set; } }
            public class Found { public int OrderId { get; set; } }
            public class Message { public int OrderId { get; set; } }
            """,
            "using AutoMapper; using AutoMapper.QueryableExtensions;");

        var outcome = await Outcome.AdoptAsync(application with { With = ["AutoMapper", "Dapper", "Newtonsoft.Json"] });

        outcome.Has("OrderView { public OrderId Id", "Change { public CustomerId?", "Choice { public int", "Found { public int", "Message { public int");
    }

    [Fact]
    public async Task Values_that_are_matched_at_run_time_keep_their_meaning()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            Note(db.Customers.Count(c => c.Orders.Where(o => o.Quantity > 9).Select(o => o.Id).FirstOrDefault() == 0));
            Note(db.Orders.Count(o => o.CustomerId.GetValueOrDefault() == 0));
            Note(db.Orders.Local.FindEntry(order.Id).Entity);
            Note(db.Orders.Local.GetEntries("CustomerId", (int?)1).Count());
            db.Entry(loose).CurrentValues.SetValues(new { CustomerId = 1 });
            Note((loose.Id, loose.CustomerId) == (2, 1));
            Note(Activator.CreateInstance(typeof(Receipt), 1));
            Note(new Receipt(order.Id));
            Note(typeof(Loader).GetMethod("Once").Invoke(null, [db, 1]));
            Note(Loader.Load(db, default) + Loader.Load(db, order.Id));
            var twice = new Twice { OrderId = order.Id, AgainId = order.Id };
            Note(Validator.TryValidateObject(twice, new(twice), null, true));
            """,
            """
            public record Receipt(int OrderId);
            public class Twice { public int OrderId { get; set; } [Compare(nameof(OrderId))] public int AgainId { get; set; } }
            /// <summary>See <see cref="Documented(Shop, int)"/>.</summary>
            public static class Loader
            {
                public static Order Once(Shop db, int id) => db.Orders.Find(id);
                public static Order Documented(Shop db, int id) => db.Orders.Find(id);
                public static int? Load(Shop db, int id) => db.Orders.Find(id)?.Quantity;
                public static int? Load(Shop db, long id) => -1;
            }
            """));

        outcome.Has("cref=\"Documented(Shop, OrderId)\"");
    }

    [Fact]
    public async Task Mocks_are_set_up_and_called_back_as_before()
    {
        var application = Shops.Probing(
            """
            var mock = new Mock<IOrders>();
            mock.Setup(orders => orders.One(It.IsAny<int>())).Returns((int id) => new Order { Quantity = id + 1 });
            mock.Setup(orders => orders.Last()).Returns(3);
            var fake = Substitute.For<IOrders>();
            fake.Other(Arg.Any<int>()).Returns(call => new Order { Quantity = call.Arg<int>() + 3 });
            fake.First().Returns(5);
            Note(new[] { mock.Object.One(order.Id).Quantity, mock.Object.Last(), fake.Other(order.Id).Quantity, fake.First() });
            """,
            """
            public interface IOrders { Order One(int id); Order Other(int id); int First(); int Last(); }
            public class Orders(Shop db) : IOrders
            {
                public Order One(int id) => db.Orders.Find(id);
                public Order Other(int id) => db.Orders.Find(id);
                public int First() => db.Orders.Min(o => o.Id);
                public int Last() => db.Orders.Max(o => o.Id);
            }
            """,
            "using Moq; using NSubstitute;");

        var outcome = await Outcome.OfAsync(application with { With = ["Moq", "NSubstitute"] });

        // Proxies cannot be made for two assemblies of one name, so only the result runs.
        var adopted = await Running.StartAsync(outcome.After, hasIds: true);
        outcome.Lacks("STRID101");
        Assert.Equal(["[2,3,4,5]"], await adopted.ProbeAsync(Engine.Sqlite, adopted));
    }
}
