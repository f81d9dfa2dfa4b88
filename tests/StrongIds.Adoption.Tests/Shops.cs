namespace StrongIds.Adoption.Tests;

/// <summary>The small application that most tests add their own code to.</summary>
internal static class Shops
{
    public const string Entities = """
        namespace Sales;

        public class Customer
        {
            public int Id { get; set; }
            public string Name { get; set; } = "";
            public List<Order> Orders { get; } = [];
        }

        public class Order
        {
            public int Id { get; set; }
            public int? CustomerId { get; set; }
            public int Quantity { get; set; }
        }
        """;

    public static string Context(string sets, string model = "") => $$"""
        public class Shop(DbContextOptions options) : DbContext(options)
        {
            {{string.Join("\n    ", sets.Split(' ').Select(entity => $"public DbSet<{entity}> {entity}s => Set<{entity}>();"))}}

            protected override void OnModelCreating(ModelBuilder model)
            {
                {{model}}
            }
        }
        """;

    /// <summary>The probe starts with a customer, its order and an order of nobody's, all saved.</summary>
    public static Application Probing(string probe, string more = "", string usings = "") => new(Entities, $$"""
        {{usings}}
        using Sales;

        {{Context("Customer Order")}}

        public static class Probe
        {
            public static async Task Run(Shop db)
            {
                var (order, loose) = (new Order { Quantity = 7 }, new Order());
                var customer = new Customer { Name = "first", Orders = { order } };
                db.Add(customer);
                await db.SaveChangesAsync();
                db.Add(loose);
                await db.SaveChangesAsync();
        {{probe}}
            }
        }

        {{more}}
        """);
}
