using System.Text;
using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Making;

// begin-snippet: uuid-v5-declaration
[StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")]
public readonly partial struct SiteId;
// end-snippet

public class NameBasedTests
{
    [Fact]
    public void The_example_of_RFC_9562_gives_its_uuid()
    {
        // begin-snippet: uuid-v5-from-name
        var id = SiteId.FromName("www.example.com");   // 2ed6657d-e927-568b-95e1-2665a8aea6a2
        // end-snippet

        Assert.Equal("2ed6657d-e927-568b-95e1-2665a8aea6a2", id.ToString());
    }

    // The UUIDs are from Python's uuid.uuid5.
    [Theory]
    [InlineData("", 1, "4ebd0208-8328-5d69-8c44-ec50939c0967")]
    [InlineData("Zoë 😀", 1, "f4cf2260-047b-5b04-b902-950aeb32e091")]
    [InlineData("x", 1000, "f6d12730-a238-51ed-bf69-3689855f9bbf")]
    public void A_string_is_taken_as_its_utf8(string piece, int times, string uuid)
    {
        var name = string.Concat(Enumerable.Repeat(piece, times));

        Assert.Equal([uuid, uuid], [SiteId.FromName(name).ToString(), SiteId.FromName(Encoding.UTF8.GetBytes(name)).ToString()]);
    }

    [Fact]
    public void A_string_that_has_no_utf8_is_refused()
    {
        Assert.Contains("not valid Unicode", Assert.Throws<ArgumentException>(() => SiteId.FromName("a\uD800")).Message);
        Assert.Throws<ArgumentNullException>(() => SiteId.FromName((string)null!));
    }

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_row_is_found_by_its_name_and_none_is_saved_without_an_id(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var context = new RowContext<SiteId>(database.Options());
        context.Database.EnsureCreated();
        context.Add(new Row<SiteId> { Id = SiteId.FromName("a"), Position = 7 });
        context.SaveChanges();
        context.Add(new Row<SiteId>());

        Assert.Equal(7, context.Rows.AsNoTracking().Single(row => row.Id == SiteId.FromName("a")).Position);
        Assert.Contains("nothing generates it", Assert.Throws<InvalidOperationException>(() => context.SaveChanges()).Message);
    }
}
