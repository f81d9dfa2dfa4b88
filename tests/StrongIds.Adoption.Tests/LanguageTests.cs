namespace StrongIds.Adoption.Tests;

/// <summary>Whatever C# does with a key, it does the same afterwards.</summary>
public sealed class LanguageTests
{
    [Fact]
    public async Task Statements_and_expressions_keep_their_results()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            var (left, right) = (order.Id, loose.Id);
            (left, right) = (right, left);
            NoteType(left);
            (order.CustomerId, order.Quantity) = (customer.Id, order.Id);
            (loose.CustomerId, loose.Quantity) = Pair();
            Note(new[] { order, loose });
            loose.CustomerId = null;
            loose.CustomerId ??= 1;
            NoteType(loose.CustomerId.GetValueOrDefault() + loose.CustomerId.GetValueOrDefault(4) + loose.CustomerId!.Value + (int)loose.CustomerId);
            NoteType(-order.Id + ~order.Id + (order.Id << 2) + checked((short)order.Id) + (double)order.Id);
            NoteType((DayOfWeek)order.Id);
            loose.CustomerId = (int)DayOfWeek.Monday;
            NoteType("abc"[order.Id] + "abc"[order.Id..] + "abc"[^order.Id] + new int[order.Id].Length);
            for (var at = order.Id; at <= loose.Id; at++) NoteType(at);
            for (int from = order.Id, count = 0; count < 1; count++) NoteType(from);
            NoteType(order.Id > 0 ? order.Id : throw new InvalidOperationException());
            NoteType(order.Quantity > 0 ? order.CustomerId : null);
            NoteType(order.Quantity > 0 ? order.Id : customer.Id);
            NoteType(order.Quantity switch { 0 => default, _ => order.Id });
            NoteType(order.CustomerId as object);
            NoteType((order.Id, customer.Id) == (1, 1));
            NoteType((order.Id, customer.Id) is (1, > 0));
            NoteType(order.CustomerId is int number and > 0 ? number : 0);
            NoteType(order.Id is var any && any is not 0);
            NoteType(new[] { order.Id, loose.Id } is [1, .. var rest] ? rest[0] : 0);
            NoteType(order.Id.GetType().Name + nameof(order.Id) + order.Id.GetHashCode() + HashCode.Combine(order.Id).Equals(HashCode.Combine(1)));
            int[,] grid = { { order.Id, loose.Id } };
            NoteType(grid[0, 1]);
            int[][] jagged = [[order.Id], [.. db.Orders.Select(o => o.Id)]];
            NoteType(jagged[1][0]);
            Span<int> span = stackalloc int[] { order.Id };
            NoteType(span[0]);
            int held = order.Id;
            ref int alias = ref held;
            alias = loose.Id;
            NoteType(Interlocked.Increment(ref held));
            Func<int, Order?> find = id => db.Orders.Find(id);
            Note(find(2));
            var natural = (int id) => db.Orders.Find(id);
            Note(natural(order.Id));
            var withDefault = (int id = 1) => db.Orders.Find(id);
            Note(withDefault());
            Note(new[] { order.Id }.Select(Math.Abs).Select(Lookup).ToList());
            Func<Task<int>> later = async () => { await Task.Yield(); return order.Id; };
            NoteType(await later().ConfigureAwait(false));
            await foreach (var each in Stream()) NoteType(each);
            NoteType(new Lazy<int>(() => order.Id).Value);
            NoteType(Tuple.Create(order.Id, 2).Item1);
            NoteType(new KeyValuePair<int, int>(order.Id, 2).Key);
            NoteType(new StringBuilder().Append(order.Id).Append($"{order.Id:D2}").ToString());
            NoteType(FormattableString.Invariant($"{order.Id}") + string.Join(",", order.Id, loose.Id) + string.Concat(order.Id, order.CustomerId));
            NoteType(new Dictionary<string, object> { ["id"] = order.Id, }["id"]);
            NoteType(new System.Collections.ArrayList { order.Id }[0]);
            Note(new Dictionary<int, int> { [order.Id] = customer.Id, [5] = 6 });
            var byKey = db.Orders.ToDictionary(o => o.Id);
            Note(byKey.TryGetValue(2, out var found) && byKey.ContainsKey(found.Id) && byKey.Keys.Max() == 2 && byKey[1] == order);
            NoteType(new[] { order.Id }.OfType<int>().Count() + new object[] { 1 }.Cast<int>().Count(id => id == order.Id));

            (int?, int) Pair() => (1, 3);
            Order? Lookup(int id) => db.Orders.Find(id);
            async IAsyncEnumerable<int> Stream() { await Task.Yield(); yield return order.Id; }
            """,
            usings: "using System.Text; using System.Threading;"));

        outcome.Has("public OrderId Id", "public CustomerId Id");
    }

    [Fact]
    public async Task Members_of_every_sort_keep_their_results()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            var board = new Board(order.Id) { [loose.Id] = "second", Recent = { order.Id } };
            board.Changed += id => NoteType(id);
            board.Picked += (_, id) => NoteType(id);
            board.Raise();
            Note(board[loose.Id] + board.Describe(order.Id) + board.Describe((long)order.Id) + board.Describe(order.Quantity.ToString()));
            board.Last(out var last);
            Note(db.Orders.Find(last));
            Note(Board.Count(order.Id, loose.Id) + order.Id.Doubled());
            var line = new Line(order.Id, 2) with { OrderId = loose.Id };
            var (orderId, _) = line;
            Note(db.Orders.Find(orderId));
            Note(line.ToString() + (line is Line(2, _)) + (line == new Line(2, 2)));
            Money money = order.Id;
            loose.Id = money + 1;
            NoteType(new Box<int>(order.Id).Kind());
            Loader loader = new OrderLoader(db);
            Note(loader.Load(1));
            Note(JsonSerializer.Deserialize<Frozen>("{\"OrderId\":1}") is { } frozen ? db.Orders.Find(frozen.OrderId) : null);
            """,
            """
            public delegate void Change(int id);
            public class Board(int first)
            {
                private readonly Dictionary<int, string> _notes = [];
                public event Change Changed;
                public event EventHandler<int> Picked;
                public List<int> Recent { get; } = [];
                public int FirstId { get => field; private set => field = value; } = first;
                public string this[int id] { get => _notes[id]; set => _notes[id] = value; }
                public void Raise() { Changed?.Invoke(FirstId); Picked(this, FirstId); }
                public void Last(out int id) => id = Recent[^1];
                public string Describe(int id) => "int";
                public string Describe(long id) => "long";
                public string Describe(object id) => "object";
                public static int Count(params int[] ids) => ids.Length;
            }
            public static class Numbers
            {
                public static int Doubled(this int number) => number * 2;
            }
            public record Line(int OrderId, int Count);
            public readonly record struct Money(int Amount)
            {
                public static implicit operator Money(int amount) => new(amount);
                public static implicit operator int(Money money) => money.Amount;
            }
            public class Box<T>(T value) { public string Kind() => value.GetType().Name; }
            public abstract class Loader { public abstract Order Load(int id); }
            public class OrderLoader(Shop db) : Loader { public override Order Load(int id) => db.Orders.Find(id); }
            public class Frozen(int orderId) { public int OrderId { get; } = orderId; }
            """));

        outcome.Has("Board(OrderId first)", "abstract Order Load(OrderId id)", "Frozen(OrderId orderId) { public OrderId OrderId");
    }

    [Fact]
    public async Task Queries_keep_their_rows()
    {
        var outcome = await Outcome.AdoptAsync(Shops.Probing(
            """
            var (low, text) = (order.Quantity - 7, "1");
            List<int> numbers = [.. Enumerable.Range(1, 3)];
            Note(db.Orders.Where(o => o.Id > low && o.Id % 2 == 1 && o.Id.ToString() == text).ToList());
            Note(db.Orders.Where(o => numbers.Contains(o.Id) && !numbers.Contains(o.CustomerId ?? 0)).ToList());
            Note(db.Orders.Where(o => o.CustomerId.HasValue && o.CustomerId.Value == customer.Id && o.Id.Equals(order.Id)).ToList());
            Note(db.Orders.Where(o => o.CustomerId != null && (int)o.CustomerId == low + 1 && o.CustomerId != o.Quantity).ToList());
            Note(db.Orders.GroupBy(o => o.CustomerId).Select(g => new { g.Key, Last = g.Max(o => o.Id), Mean = g.Average(o => o.Id) }).OrderBy(x => x.Last).ToList());
            Note(db.Orders.Select(o => o.Id).Union(db.Customers.Select(c => c.Id)).Order().ToList());
            Note(db.Orders.Join(db.Customers, o => o.Id, c => c.Id, (o, c) => c.Name + o.Id).ToList());
            Note(db.Orders.Join(db.Orders, o => new { o.Id, o.CustomerId }, p => new { Id = p.Quantity - 6, p.CustomerId }, (o, p) => p.Id).ToList());
            Note((from c in db.Customers from o in c.Orders orderby o.Id descending group o by c.Id into g select new { Id = g.Key, Count = g.Count() }).ToList());
            Note((from o in db.Orders join c in db.Customers on o.CustomerId equals c.Id into cs from c in cs.DefaultIfEmpty() orderby o.Id select (int?)c.Id).ToList());
            Note(db.Orders.Max(o => (int?)o.Id) ?? 0);
            Note(db.Orders.Where(o => o.Id < 0).Select(o => o.Id).FirstOrDefault() == 0);
            Note(db.Orders.OrderBy(o => o.Id).Select(o => $"{o.Id:D3}-{o.CustomerId}").ToList());
            Note(db.Orders.OrderBy(o => EF.Property<object>(o, "Id")).Select(o => o.CustomerId ?? o.Id).ToList());
            Note(db.Orders.Find(db.Database.SqlQuery<int>($"select max(Id) as Value from Orders where Id >= {order.Id}").Single()));
            Note(EF.CompileQuery((Shop shop, int id) => shop.Orders.Count(o => o.Id == id))(db, 2));
            Note(db.Orders.ExecuteUpdate(set => set.SetProperty(o => o.Quantity, o => o.Id)));
            Note(db.Orders.ExecuteUpdate(set => set.SetProperty(o => o.CustomerId, o => o.Quantity / o.Id)));
            Note(db.Orders.AsNoTracking().OrderBy(o => o.Id).ToList());
            """));

        outcome.Has("public OrderId Id", "public CustomerId Id", "public int Quantity");
    }
}
