using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using StrongIds.CompilerServices;

namespace StrongIds.Kinds.Tests.Text;

/// <summary>Values that other systems made.</summary>
public class PublishedValueTests
{
    [Fact]
    public void Snowflakes_of_pgEdge_Twitter_and_Discord_decode()
    {
        var (message, edge) = (MessageId.From(170505378935607296), EdgeId.From(170505378935607296));
        var (tweet, discord) = (TweetId.Parse("1050118621198921728"), DiscordId.Parse("175928847299117063"));

        Assert.Equal((At("2024-04-15T12:07:30.175Z"), 1), (message.Timestamp, message.Node));
        Assert.Equal((At("2024-04-15T12:07:30.175Z"), 1), (edge.Timestamp, edge.Node));
        Assert.Equal((At("2018-10-10T20:19:24.211Z"), 347), (tweet.Timestamp, tweet.Node));
        Assert.Equal((At("2016-04-30T11:18:25.796Z"), 32), (discord.Timestamp, discord.Node));
    }

    [Fact]
    public void A_snowflake_with_Sql_is_not_made_in_process()
    {
        var descriptor = (IdDescriptor<EdgeId, long>)IdDescriptor<EdgeId>.Instance;

        Assert.False(descriptor.IsMadeInProcess);
        Assert.Contains("issued by the database", Assert.Throws<InvalidOperationException>(() => descriptor.New()).Message);
    }

    [Fact]
    public void The_times_of_the_RFC_9562_and_ULID_examples_decode()
    {
        Assert.Equal(1645557742000, EventId.Parse("017f22e2-79b0-7cc3-98c4-dc0c0c07398f").Timestamp.ToUnixTimeMilliseconds());
        Assert.Equal(1469918176385, TraceId.Parse("01ARYZ6S41TSV4RRFFQ69G5FAV").Timestamp.ToUnixTimeMilliseconds());
    }

    [Fact]
    public void A_value_that_holds_no_time_has_no_Timestamp()
    {
        Assert.Contains("not a version 7", Assert.Throws<InvalidOperationException>(() => EventId.From(Guid.NewGuid()).Timestamp).Message);
        Assert.Contains("not a version 8", Assert.Throws<InvalidOperationException>(() => RowId.From(Guid.NewGuid()).Timestamp).Message);
        Assert.Contains("after the year 9999", Assert.Throws<InvalidOperationException>(() => TraceId.From(Guid.AllBitsSet).Timestamp).Message);
        Assert.Equal(DateTimeOffset.UnixEpoch, EventId.Empty.Timestamp);
    }

    [Fact]
    public void ULIDs_agree_both_ways_with_the_Ulid_package()
    {
        Seeded.Guids.ForAll(value =>
        {
            var theirs = new Ulid(value.ToByteArray(bigEndian: true));

            Assert.Equal(theirs.ToString(), TraceId.From(value).ToString());
            Assert.Equal(theirs.ToGuid(), TraceId.Parse(theirs.ToString()).Value);
        });

        var (ours, theirs) = (TraceId.New(), Ulid.NewUlid());
        Assert.Equal(ours.Timestamp, Ulid.Parse(ours.ToString(), CultureInfo.InvariantCulture).Time);
        Assert.Equal(theirs.Time, TraceId.Parse(theirs.ToString()).Timestamp);
    }

    [SkippableFact]
    public void Every_valid_TypeID_vector_is_read_and_written() => Assert.All(Vectors("valid.json"), vector =>
    {
        var (text, value) = (vector["typeid"], Guid.Parse(vector["uuid"]));
        Action<string, Guid> check = vector["prefix"] switch
        {
            "" => RoundTrip<BareTypeId>,
            "prefix" => RoundTrip<PrefixTypeId>,
            "pre_fix" => RoundTrip<UnderscoredTypeId>,
            var prefix => throw new InvalidOperationException($"No ID type has the prefix {prefix}."),
        };
        check(text, value);
    });

    [SkippableFact]
    public void Every_invalid_TypeID_vector_is_refused() => Assert.All(Vectors("invalid.json"), vector =>
    {
        var (text, utf8) = (vector["typeid"], Encoding.UTF8.GetBytes(vector["typeid"]));

        Assert.False(BareTypeId.TryParse(text, out _) || BareTypeId.TryParse(utf8, null, out _));
        Assert.False(PrefixTypeId.TryParse(text, out _) || PrefixTypeId.TryParse(utf8, null, out _));
    });

    private static void RoundTrip<TId>(string text, Guid value)
        where TId : struct, IStrongId<TId, Guid>
    {
        Assert.Equal(value, TId.Parse(text, null).Value);
        Assert.Equal(value, TId.Parse(Encoding.UTF8.GetBytes(text), null).Value);
        Assert.Equal(text, TId.From(value).ToString());
    }

    private static Dictionary<string, string>[] Vectors(string name, [CallerFilePath] string thisFile = "")
    {
        var path = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(thisFile)!, "../../../../shared/vectors/typeid", name));
        Skip.IfNot(File.Exists(path), $"The TypeID 0.3.0 vectors (spec/ of github.com/jetify-com/typeid) are not at {path}.");
        var vectors = JsonSerializer.Deserialize<Dictionary<string, string>[]>(File.ReadAllText(path))!;
        Assert.NotEmpty(vectors);
        return vectors;
    }

    private static DateTimeOffset At(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture);
}
