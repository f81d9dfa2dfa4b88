using StrongIds.Testing;

namespace StrongIds.Adoption.Tests;

/// <summary>Keys, foreign keys and kinds.</summary>
public sealed class ModelTests
{
    [Fact]
    public async Task Every_way_to_declare_a_foreign_key_is_followed()
    {
        const string Domain = """
            public class Blog
            {
                public long BlogId { get; set; }
                public List<Post> Posts { get; } = [];
                public List<Link> Links { get; } = [];
                public Logo? Logo { get; set; }
            }
            public class Post
            {
                public int Id { get; set; }
                [Required] public long BlogId { get; set; }
                public short? WrittenBy { get; set; }
                [ForeignKey(nameof(WrittenBy))] public Person? Writer { get; set; }
                [ForeignKey(nameof(Editor))] public short? CheckedBy { get; set; }
                public Person? Editor { get; set; }
                public int? ParentId { get; set; }
                public Post? Parent { get; set; }
                public List<Tag> Tags { get; } = [];
            }
            public class Person { [Key] public short Badge { get; set; } }
            public class Tag
            {
                [DatabaseGenerated(DatabaseGeneratedOption.None)] public int Id { get; set; }
                public List<Post> Posts { get; } = [];
            }
            public class Logo { public long Owner { get; set; } }
            public class Link { public int Id { get; set; } public long BlogId { get; set; } }
            public class Vote { public int Post { get; set; } public short Voter { get; set; } public int Round { get; set; } }
            public class Remark
            {
                private readonly int _post;
                public Remark(int post) => _post = post;
                public int Number { get; private set; }
            }
            """;
        var context = Shops.Context("Blog Remark Vote", """
            model.Entity<Logo>().HasKey(logo => logo.Owner);
            model.Entity<Blog>().HasOne(blog => blog.Logo).WithOne().HasForeignKey<Logo>(logo => logo.Owner);
            model.Entity<Blog>().OwnsMany(blog => blog.Links, link => link.HasKey(one => one.Id));
            model.Entity<Blog>().HasData(new Blog { BlogId = 1 });
            model.Entity<Person>().HasData(new Person { Badge = 4 });
            model.Entity<Tag>().HasData(new { Id = 3 });
            model.Entity<Post>().HasData(Enumerable.Range(1, 2).Select(number => new { Id = number, BlogId = 1L }));
            model.Entity<Post>().HasMany(post => post.Tags).WithMany(tag => tag.Posts)
                .UsingEntity(join => join.HasData(new { PostsId = 1, TagsId = 3 }));
            model.Entity<Vote>(vote =>
            {
                vote.HasKey(one => new { one.Post, one.Voter, one.Round });
                vote.HasOne<Post>().WithMany().HasForeignKey(one => one.Post);
                vote.HasOne<Person>().WithMany().HasForeignKey(nameof(Vote.Voter));
                vote.Property(one => one.Voter).HasDefaultValue((short)4);
            });
            model.Entity<Remark>(remark =>
            {
                remark.HasKey(one => one.Number);
                remark.HasOne<Post>().WithMany().HasForeignKey("_post");
                remark.HasOne<Blog>().WithMany();
                remark.Property<long?>("BlogId");
            });
            """);
        const string Probe = """
            public static class Probe
            {
                public static void Run(Shop db)
                {
                    db.Add(new Blog { Logo = new(), Links = { new() }, Posts = { new() { WrittenBy = 4, ParentId = 1 } } });
                    db.Add(new Vote { Post = 2, Voter = 4, Round = 1 });
                    db.Add(new Remark(1)).Property<long?>("BlogId").CurrentValue = 1;
                    db.SaveChanges();
                    db.ChangeTracker.Clear();
                    Note(db.Blogs.Include(blog => blog.Logo).Include(blog => blog.Posts).OrderBy(blog => blog.BlogId).ToList());
                    Note(db.Votes.Find(2, (short)4, 1));
                    Note(db.Remarks.Single(remark => EF.Property<long?>(remark, "BlogId") == 1));
                }
            }
            """;

        var outcome = await Outcome.AdoptAsync(new(Domain, context + Probe) { TreatsWarningsAsErrors = true }, Engine.PostgreSql, Engine.SqlServer);

        outcome.Has(
            "[StrongId<long>(Kind.Identity)]\npublic readonly partial struct BlogId;",
            "[StrongId<short>(Kind.Identity)]\npublic readonly partial struct PersonId;",
            "[StrongId<int>(Kind.Assigned)]\npublic readonly partial struct TagId;",
            "[Required(AllowEmptyStrings = true)] public BlogId BlogId",
            "PersonId? WrittenBy",
            "PersonId? CheckedBy",
            "PostId? ParentId",
            "Logo { public BlogId Owner",
            "Link { public int Id { get; set; } public BlogId BlogId",
            "public PostId Post { get; set; } public PersonId Voter { get; set; } public int Round",
            "readonly PostId _post",
            "RemarkId Number",
            "Property<BlogId?>(\"BlogId\")");
        outcome.Lacks("LogoId");
    }

    [Fact]
    public async Task Join_classes_owned_types_and_alternate_keys_keep_their_columns()
    {
        const string Domain = """
            public class Post
            {
                public int Id { get; set; }
                public int Code { get; set; }
                public List<Tag> Tags { get; } = [];
                public List<Tag> Labels { get; } = [];
                public Cover Cover { get; set; }
                public List<Draft> Drafts { get; } = [];
                public Summary Summary { get; set; }
            }
            public class Tag { public Guid Id { get; set; } public List<Post> Posts { get; } = []; public List<Post> Labelled { get; } = []; }
            public class PostTag { public int PostId { get; set; } public Guid TagId { get; set; } }
            public class Cover { public int Id { get; set; } public string Colour { get; set; } }
            public class Draft { public int Id { get; set; } public int PostId { get; set; } }
            public class Summary { public int Id { get; set; } public int PostId { get; set; } public Post Post { get; set; } }
            public class Mention { public int Id { get; set; } public int PostCode { get; set; } }
            public class Page { public int PostId { get; set; } public int Number { get; set; } public Post Post { get; set; } public List<Word> Words { get; } = []; }
            public class Word { public long Id { get; set; } public int PagePostId { get; set; } public int PageNumber { get; set; } }
            """;
        var context = Shops.Context("Post Mention Page", """
            model.Entity<Post>().HasMany(post => post.Tags).WithMany(tag => tag.Posts).UsingEntity<PostTag>();
            model.Entity<Post>().HasMany(post => post.Labels).WithMany(tag => tag.Labelled).UsingEntity<Dictionary<string, object>>(
                "Labelling",
                right => right.HasOne<Tag>().WithMany().HasForeignKey("Label"),
                left => left.HasOne<Post>().WithMany().HasForeignKey("Subject"),
                join => { join.IndexerProperty<int>("Subject").HasColumnName("subject"); join.HasKey("Subject", "Label"); });
            model.Entity<Post>().OwnsOne(post => post.Cover);
            model.Entity<Post>().OwnsMany(post => post.Drafts);
            model.Entity<Mention>().HasOne<Post>().WithMany().HasForeignKey(one => one.PostCode).HasPrincipalKey(post => post.Code);
            model.Entity<Page>().HasKey(page => new { page.PostId, page.Number });
            model.Entity<Tag>().Property(tag => tag.Id).HasDefaultValueSql("newid()");
            SqlServerPropertyBuilderExtensions.UseIdentityColumn(model.Entity<Post>().Property(post => post.Id), 1000, 5);
            model.Entity<Word>().Property(word => word.Id).UseIdentityAlwaysColumn().HasIdentityOptions(startValue: 9);
            """);

        var outcome = await Outcome.AdoptAsync(new(Domain, context), Engine.PostgreSql, Engine.SqlServer);

        outcome.Has(
            "PostTag { public PostId PostId { get; set; } public TagId TagId",
            "IndexerProperty<PostId>",
            "Draft { public int Id { get; set; } public PostId PostId",
            "public int PostCode",
            "public PostId PagePostId { get; set; } public int PageNumber");
    }

    [SkippableTheory]
    [InlineData("NpgsqlPropertyBuilderExtensions.UseHiLo(model.Entity<Order>().Property(o => o.Id), \"numbers\");")]
    [InlineData("NpgsqlModelBuilderExtensions.UseHiLo(model);")]
    [InlineData("model.UseSerialColumns();")]
    [InlineData("model.HasSequence<int>(\"n\").StartsAt(50); model.Entity<Order>().Property(o => o.Id).HasDefaultValueSql(\"nextval('n')\");")]
    public async Task A_key_is_issued_as_it_was_configured(string configuration)
    {
        var application = Shops.Probing("Note(new[] { order, loose }); Note(db.Add(new Order()).Entity);");
        var configured = application.App.Replace("ModelBuilder model)\n    {", $"ModelBuilder model) {{ {configuration}", StringComparison.Ordinal);

        var outcome = await Outcome.OfAsync(application with { App = configured });

        outcome.Has(configuration, "OrderId Id");
        await outcome.IsTheSameAsync(Engine.PostgreSql);
    }

    [Theory]
    [InlineData("UseSqlite", "Uuid")]
    [InlineData("UseNpgsql", "UuidV7")]
    [InlineData("UseSqlServer", "UuidSqlServer")]
    public async Task A_Guid_key_gets_the_kind_that_its_provider_made(string provider, string kind)
    {
        var application = new Application(
            "public class Order { public Guid Id { get; set; } }",
            Shops.Context("Order") + $$"""
                public static class Probe
                {
                    public static DbContextOptions Options() => new DbContextOptionsBuilder().{{provider}}("").Options;

                    public static void Run(Shop db)
                    {
                        Order[] orders = [new() { Id = new("00000000-0000-0000-0000-000000000002") }, new() { Id = Guid.Parse("00000001-0000-0000-0000-000000000001") }];
                        db.AddRange(orders);
                        Note(db.Add(new Order()).Entity.Id != Guid.Empty);
                        db.SaveChanges();
                        Note(orders.OrderBy(order => order.Id));
                        var ids = orders.Select(order => order.Id).ToList();
                        ids.Sort();
                        Note(ids[0]);
                        Note(orders[0].Id < orders[1].Id);
                        Note(db.Orders.Single(order => order.Id == new Guid("00000000-0000-0000-0000-000000000002")).Id.ToString("N"));
                    }
                }
                """);

        var outcome = await Outcome.AdoptAsync(application, Engine.PostgreSql, Engine.SqlServer);

        outcome.Has($"[StrongId<Guid>(Kind.{kind})]", $"{provider}(\"\").UseStrongIds().Options");
    }

    [SkippableTheory]
    [InlineData("Tph")]
    [InlineData("Tpt")]
    [InlineData("Tpc")]
    public async Task A_mapped_hierarchy_has_one_ID(string strategy)
    {
        const string Domain = """
            public abstract class Animal { public int Id { get; set; } }
            public class Cat : Animal { public int? FriendId { get; set; } public Dog? Friend { get; set; } }
            public class Dog : Animal;
            """;
        var context = Shops.Context("Animal Cat Dog", $"model.Entity<Animal>().Use{strategy}MappingStrategy();");

        var outcome = await Outcome.OfAsync(new(Domain, context));

        await outcome.IsTheSameAsync(Engine.PostgreSql, Engine.SqlServer);
        outcome.Has("AnimalId Id", "AnimalId? FriendId");
        outcome.Lacks("CatId");
    }

    [Fact]
    public async Task A_relationship_is_followed_however_its_ends_are_named()
    {
        const string Domain = """
            public interface IAudited;
            public class User
            {
                public int Id { get; set; }
                public Card Card { get; set; }
                public Profile Profile { get; set; }
                public List<Post> Posts { get; } = [];
                private List<Visit> Visits { get; } = [];
            }
            public class Card { public int Id { get; set; } public int UserId { get; set; } }
            public class Profile { public int Id { get; set; } }
            public class Visit { public int Id { get; set; } public int UserId { get; set; } }
            public class Post : IAudited { public int Id { get; set; } public int Writer { get; set; } }
            public class Node { public int UserId { get; set; } public int Id { get; set; } public int? UpId { get; set; } public User User { get; set; } }
            public class Log { public int Number; public int Who { get; set; } }
            """;
        var context = Shops.Context("User", """
            model.Entity<User>().HasMany(typeof(Post), "Posts").WithOne().HasForeignKey("Writer");
            model.Entity<User>().HasMany("Visits").WithOne();
            model.Entity<Profile>().HasOne<User>().WithOne(user => user.Profile).HasForeignKey("Profile", "Id");
            model.Entity(typeof(Log)).HasOne(typeof(User)).WithMany().HasForeignKey(nameof(Log.Who));
            model.Entity<Log>().HasKey(log => new { log.Number });
            model.Entity<Node>().HasKey(node => new { node.UserId, node.Id });
            model.Entity<Node>().HasOne<Node>().WithMany().HasForeignKey(node => new { node.UserId, node.UpId });
            Audit<Post>();

            void Audit<T>() where T : class, IAudited
            {
                model.Entity<T>().Property<int?>("Auditor");
                model.Entity<T>().HasOne<User>().WithMany().HasForeignKey("Auditor");
            }
            """);

        var outcome = await Outcome.AdoptAsync(new(Domain, context));

        outcome.Has("Profile { public UserId Id", "VisitId Id { get; set; } public UserId UserId", "Node { public UserId", "LogId Number;", "Property<UserId?>");
    }

    [Fact]
    public async Task Join_tables_without_a_class_are_told_apart_and_seeded()
    {
        const string Domain = """
            public class User { public int Id { get; set; } }
            public class Post { public int Id { get; set; } public List<User> Fans { get; } = []; public List<Tag> Tags { get; } = []; }
            public class Tag { public int Id { get; set; } public List<User> Fans { get; } = []; public List<Post> Posts { get; } = []; }
            """;
        var context = Shops.Context("Post", """
            model.Entity<Post>().HasMany(post => post.Fans).WithMany().UsingEntity<Dictionary<string, object>>(
                "PostFan",
                right => right.HasOne<User>().WithMany().HasForeignKey("UserId"),
                left => left.HasOne<Post>().WithMany().HasForeignKey("ItemId"),
                join => join.IndexerProperty<int>("ItemId"));
            model.Entity<Tag>().HasMany(tag => tag.Fans).WithMany().UsingEntity(
                "TagFan",
                right => right.HasOne(typeof(User)).WithMany().HasForeignKey("UserId"),
                left => left.HasOne(typeof(Tag)).WithMany().HasForeignKey("ItemId"),
                join => join.HasData(new { ItemId = 1, UserId = 2 }));
            model.Entity("PostTag").HasData(new { PostsId = 3, TagsId = 1 });
            """);

        var outcome = await Outcome.AdoptAsync(new(Domain, context));

        outcome.Has("IndexerProperty<PostId>", "ItemId = new TagId(1), UserId = new UserId(2)", "PostsId = new PostId(3)");
    }

    [Fact]
    public async Task Guids_in_memory_keep_their_order()
    {
        const string Probe = """
            public static class Probe
            {
                public static void Choose(DbContextOptionsBuilder options) => options.UseSqlServer();
                public static void Run(Shop db) => Note(new[] { "a0000000-0000-0000-0000-00000000000b", "b0000000-0000-0000-0000-00000000000a" }
                    .Select(text => new Order { Id = Guid.Parse(text) }).AsQueryable().OrderBy(order => order.Id));
            }
            """;

        await Outcome.AdoptAsync(new("public class Order { public Guid Id { get; set; } }", Shops.Context("Order") + Probe));
    }

    [Fact]
    public async Task A_column_of_another_type_stops_its_key_and_a_native_one_does_not()
    {
        const string Domain = """
            public class Order { [Column(TypeName = "numeric(10,0)")] public int Id { get; set; } }
            public class Item { [Column(TypeName = "bigint")] public long Id { get; set; } }
            """;

        var outcome = await Outcome.OfAsync(new(Domain, Shops.Context("Order Item")));

        outcome.Has("has EF Core convert it for its column", "public int Id", "public ItemId Id");
        await outcome.IsTheSameAsync(Engine.Sqlite, Engine.PostgreSql);
    }
}
