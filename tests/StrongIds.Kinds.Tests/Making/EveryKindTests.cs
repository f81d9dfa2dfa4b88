using System.Text;
using System.Text.Json;

namespace StrongIds.Kinds.Tests.Making;

public abstract class EveryKindTests<TId>(Func<TId> make, string pattern, int stringLength = 0)
    where TId : struct, IStrongId<TId>
{
    protected Func<TId> Make => make;

    [Fact]
    public void New_IDs_are_distinct_and_have_the_shape_of_their_kind()
    {
        var ids = MakeMany(200);

        Assert.Equal(ids.Length, ids.Distinct().Count());
        Assert.All(ids, id => Assert.Matches($"^{pattern}$", id.ToString()));
    }

    [Fact]
    public void Text_round_trips_in_UTF16_and_UTF8_as_does_the_empty_ID() => Assert.All(MakeMany(200), id =>
    {
        var text = id.ToString()!;
        var utf8 = new byte[Encoding.UTF8.GetByteCount(text)];

        Assert.True(id.TryFormat(utf8, out var written, default, null));
        Assert.Equal(text, Encoding.UTF8.GetString(utf8, 0, written));
        Assert.Equal(id, TId.Parse(text, null));
        Assert.Equal(id, TId.Parse(utf8, null));
        Assert.True(JsonSerializer.Deserialize<TId>(JsonSerializer.Serialize(TId.Empty)).IsEmpty);
    });

    [Fact]
    public void TryFormat_refuses_every_short_buffer_and_writes_nothing_past_the_text()
    {
        var id = make();
        var text = id.ToString()!;
        var utf8 = Encoding.UTF8.GetBytes(text);
        for (var size = 0; size < utf8.Length + 20; size++)
        {
            var characters = new char[size + 32];
            var bytes = new byte[size + 32];

            Assert.Equal(size >= text.Length, id.TryFormat(characters.AsSpan(0, size), out var charactersWritten, default, null));
            Assert.Equal(size >= utf8.Length, id.TryFormat(bytes.AsSpan(0, size), out var bytesWritten, default, null));
            Assert.Equal(size >= text.Length ? text : "", new string(characters, 0, charactersWritten));
            Assert.Equal(size >= utf8.Length ? utf8 : [], bytes[..bytesWritten]);
            Assert.False(characters.AsSpan(Math.Min(size, text.Length)).ContainsAnyExcept('\0'));
            Assert.False(bytes.AsSpan(Math.Min(size, utf8.Length)).ContainsAnyExcept((byte)0));
        }
    }

    [Fact]
    public void A_stray_character_anywhere_in_the_text_is_refused()
    {
        var text = make().ToString()!;
        for (var i = 0; i < text.Length; i++)
        {
            var damaged = text.Remove(i, 1).Insert(i, "!");

            Assert.Contains(typeof(TId).Name, Assert.Throws<FormatException>(() => TId.Parse(damaged, null)).Message);
            Assert.False(TId.TryParse(Encoding.UTF8.GetBytes(damaged), null, out _));
        }
    }

    [Fact]
    public void JSON_is_the_text_as_a_value_and_as_a_key()
    {
        var id = make();
        var json = JsonSerializer.Serialize(new Dictionary<TId, TId> { [id] = id });

        Assert.Equal(new() { [id.ToString()!] = id.ToString()! }, JsonSerializer.Deserialize<Dictionary<string, string>>(json));
        Assert.Equal(new() { [id] = id }, JsonSerializer.Deserialize<Dictionary<TId, TId>>(json));
    }

    [Fact]
    public void New_TryFormat_and_TryParse_allocate_nothing_but_the_string_of_a_Random()
    {
        var characters = new char[512];
        var bytes = new byte[512];
        var expected = 3 * Allocated(() => GC.KeepAlive(new string('x', stringLength)));

        Assert.Equal(expected, Allocated(() =>
        {
            var id = make();
            id.TryFormat(characters, out var length, default, null);
            id.TryFormat(bytes, out var utf8Length, default, null);
            TId.TryParse(characters.AsSpan(0, length), null, out _);
            TId.TryParse(bytes.AsSpan(0, utf8Length), null, out _);
            (characters[length - 1], bytes[utf8Length - 1]) = ('!', 0xFF);
            TId.TryParse(characters.AsSpan(0, length), null, out _);
            TId.TryParse(bytes.AsSpan(0, utf8Length), null, out _);
        }));
    }

    [Fact]
    public void A_scope_repeats_its_values()
    {
        var runs = Enumerable.Range(0, 2).Select(_ =>
        {
            using var scope = new RepeatableIds(seed: 5);
            return MakeMany(5000);
        }).ToArray();

        Assert.Equal(runs[0], runs[1]);
        Assert.Equal(5000, runs[0].Distinct().Count());
        Assert.DoesNotContain(make(), runs[0]);
    }

    protected TId[] MakeMany(int count) => [.. Enumerable.Range(0, count).Select(_ => make())];

    // The least of several runs, because the first compiles code and fills caches.
    private static long Allocated(Action work) => Enumerable.Range(0, 5).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 2000; i++)
        {
            work();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}

public class UuidTests() : EveryKindTests<SessionId>(SessionId.New, "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}");

public class PrefixedUuidTests() : EveryKindTests<PrefixedUuidId>(PrefixedUuidId.New, "S-[0-9a-f]{12}4[0-9a-f]{3}[89ab][0-9a-f]{15}");

public class RandomTests() : EveryKindTests<InviteId>(InviteId.New, "INV[0-9A-HJKMNP-TV-Z]{16}", stringLength: 16);

public class ShortRandomTests() : EveryKindTests<ProductCode>(ProductCode.New, "PROD[0-9A-HJKMNP-TV-Z]{8}", stringLength: 8);

public class LongRandomTests() : EveryKindTests<LongCode>(LongCode.New, "LONG[0-9A-HJKMNP-TV-Z]{256}", stringLength: 256);
