using System.Text.Json;
using CsCheck;

namespace StrongIds.Tests;

public class CompositeTests
{
    private static readonly Gen<string> AwkwardText = Gen.OneOf(
        Gen.String[Gen.Char, 0, 6],
        Gen.OneOfConst("_", "x", "_x", "0041", "_x0041_", "~", " ", "/", "%2F", ".", "\uD800", "é", "").Array[0, 6].Select(pieces => string.Concat(pieces)));

    [Fact]
    public void The_text_is_the_parts_joined_by_tildes()
    {
        var id = new PlacementId(new PlayerId(1), new TournamentId(20));

        Assert.Equal("P1~T20", id.ToString());
        Assert.Equal("\"P1~T20\"", JsonSerializer.Serialize(id));
        Assert.Equal(id, PlacementId.Parse(" p1 ~ t020\u00A0"));
        Contract.RoundTrips(id);
    }

    [Fact]
    public void Nested_composites_are_written_flat() =>
        Assert.Equal("7~billing~read", new PermissionId(new ContextId(7, "billing"), "read").ToString());

    [Theory]
    [InlineData("v1.10-beta_2", "v1.10-beta_2")]
    [InlineData("a/b c", "a_x002F_b_x0020_c")]
    [InlineData("~", "_x007E_")]
    [InlineData("é%", "_x00E9__x0025_")]
    [InlineData("_x0041_", "_x005F_x0041_")]
    [InlineData("", "")]
    public void Only_what_a_url_would_encode_is_escaped(string part, string text) => Assert.Equal($"1~{text}", new ContextId(1, part).ToString());

    [Fact]
    public void Text_typed_without_escapes_is_read_as_it_stands() => Assert.Equal(new ContextId(1, "São Paulo_x1"), ContextId.Parse("1~São Paulo_x1"));

    [Fact]
    public void Any_strings_round_trip_in_text_that_a_url_leaves_alone() => Gen.Select(Gen.Int, AwkwardText, AwkwardText).ForAll(parts =>
    {
        var id = new PermissionId(new ContextId(parts.Item1, parts.Item2), parts.Item3);
        Contract.RoundTrips(id);
        Assert.Equal(id.ToString(), Uri.EscapeDataString(id.ToString()));
        Assert.Equal(3, id.ToString().Split('~').Length);
    });

    [Fact]
    public void The_longest_strings_round_trip() => Contract.RoundTrips(new GrantId(new Slug(new string('é', 256)), new(new(1, new string('/', 4000)), new string('~', 4000)), new SizeCode("~")));

    [Fact]
    public void Any_integers_round_trip()
    {
        Gen.Select(Gen.Long, Gen.Int, Gen.Short, Gen.SByte, Gen.ULong, Gen.UInt, Gen.UShort, Gen.Byte, (a, b, c, d, e, f, g, h) => new NumbersId(a, b, c, d, e, f, g, h))
            .ForAll(Contract.RoundTrips);
        Contract.RoundTrips(new NumbersId(long.MinValue, int.MinValue, short.MinValue, sbyte.MinValue, ulong.MaxValue, uint.MaxValue, ushort.MaxValue, byte.MaxValue));
    }

    [Fact]
    public void Dates_and_times_round_trip_to_the_tick_with_their_kind_and_offset()
    {
        var ticks = Gen.Long[TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay];
        var ids = Gen.Select(ticks, Gen.Enum<DateTimeKind>(), Gen.Int[-840, 840], Gen.Long, Gen.Guid, Gen.Int, (tick, kind, minutes, span, key, day) => new MomentsId(
            DateOnly.FromDateTime(new(tick)), TimeOnly.FromDateTime(new(tick)), new(tick, kind), new(tick, TimeSpan.FromMinutes(minutes)), new(span), key, (DayOfWeek)day));

        ids.ForAll(id =>
        {
            Contract.RoundTrips(id);
            var read = MomentsId.Parse(id.ToString());
            Assert.Equal((id.Clock.Kind, id.Instant.Offset), (read.Clock.Kind, read.Instant.Offset));
        });
        Contract.RoundTrips(new MomentsId(DateOnly.MaxValue, TimeOnly.MaxValue, DateTime.MaxValue, DateTimeOffset.MaxValue, TimeSpan.MinValue, Guid.AllBitsSet, DayOfWeek.Saturday));
    }

    [Fact]
    public void Dates_times_and_enums_have_a_fixed_text()
    {
        var clock = new DateTime(2026, 1, 31, 23, 59, 30, DateTimeKind.Utc);
        var id = new MomentsId(new(2026, 1, 31), new(8, 5, 0, 250), clock, new(clock.Ticks, new TimeSpan(-3, -30, 0)), TimeSpan.FromSeconds(1), Guid.Empty, DayOfWeek.Friday);

        Assert.Equal($"2026-01-31~08-05-00.25~2026-01-31T23-59-30Z~2026-01-31T23-59-30m0330~10000000~{Guid.Empty}~5", id.ToString());
    }

    [Fact]
    public void The_default_is_empty_and_round_trips()
    {
        Assert.True(default(GrantId).IsEmpty);
        Assert.False(new ContextId(0, "a").IsEmpty);
        Contract.Orders(ContextId.Empty, new ContextId(0, ""), 0);
        Contract.RoundTrips(GrantId.Empty);
        Contract.RoundTrips(MomentsId.Empty);
        Contract.RoundTrips(PlacementId.Empty);
    }

    [Fact]
    public void Composites_sort_part_by_part_with_ordinal_strings()
    {
        var parts = Gen.Select(Gen.Int[-1, 1], Gen.OneOfConst("a", "B", "b", "é"), Gen.OneOfConst("", "x"));
        Gen.Select(parts, parts).ForAll(pair =>
        {
            var ((a, b, c), (x, y, z)) = pair;
            var expected = new[] { a.CompareTo(x), string.CompareOrdinal(b, y), string.CompareOrdinal(c, z) }.FirstOrDefault(order => order != 0);
            Contract.Orders(new PermissionId(new(a, b), c), new PermissionId(new(x, y), z), expected);
        });
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("P1", "expected 2 parts, as in PlayerId~TournamentId")]
    [InlineData("P1~T2~", "expected 2 parts")]
    [InlineData("T2~P1", "its part PlayerId is refused: expected the prefix P")]
    [InlineData("P1~", "its part TournamentId is refused: it is empty")]
    public void Bad_text_is_refused_with_the_part_and_the_cause(string text, string cause) => Contract.Refuses<PlacementId>(text, cause);

    [Theory]
    [InlineData("+-1~a~b", "Context.Project is refused: expected a whole number")]
    [InlineData("2147483648~a~b", "out of range")]
    public void A_bad_nested_part_is_named_by_its_path(string text, string cause) => Contract.Refuses<PermissionId>(text, cause);

    [Theory]
    [InlineData("0001-01-01T00-00-00p0100")]
    [InlineData("9999-12-31T23-59-59m0100")]
    [InlineData("2026-01-31T00-00-00p1401")]
    [InlineData("2026-02-30T00-00-00Z")]
    [InlineData("2026-01-31T00-00-00")]
    [InlineData("2026-01-31T00-00-00Zp0100")]
    public void An_impossible_or_ambiguous_instant_is_refused(string instant) =>
        Contract.Refuses<MomentsId>($"2026-01-31~00-00-00~2026-01-31T00-00-00~{instant}~0~{Guid.Empty}~0", "its part Instant is refused");

    [Fact]
    public void Overlong_text_is_refused() => Contract.Refuses<PlacementId>("P1~T" + new string('0', 10_000), "too long");

    [Fact]
    public void Damaged_text_never_throws()
    {
        Contract.SurvivesDamage<GrantId>("me~1~a_x0020_b~c~Größe \"\\XL");
        Contract.SurvivesDamage<MomentsId>($"2026-01-31~08-05-00.25~2026-01-31T23-59-30Z~0001-01-01T03-59-30p0330~10000000~{Guid.Empty}~5");
    }
}
