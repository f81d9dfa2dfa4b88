using System.Text.Json;
using System.Text.RegularExpressions;
using StrongIds.CompilerServices;

namespace StrongIds.AspNetCore.Tests;

/// <summary>Holds each kind's pattern, format and example to what the ID itself writes and reads.</summary>
public sealed partial class SchemaTests
{
    private static readonly Type[] IdTypes = [.. typeof(OrderId).Assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(IDescribedId)))];

    [Fact]
    public void Every_id_type_has_values_to_test_with() => Assert.Empty(IdTypes.Except(EveryId.Values.Select(id => id.GetType())));

    [Fact]
    public void Every_pattern_accepts_the_canonical_text_of_its_kind() => Assert.All(EveryId.Values, AssertFits);

    [Fact]
    public void Every_pattern_accepts_newly_made_ids()
    {
        for (var i = 0; i < 200; i++)
        {
            Assert.All(new object[] { TokenId.New(), UserId.New(), EventId.New(), TraceId.New(), TeamId.New(), BareTypeId.New(), KeyId.New() }, AssertFits);
        }
    }

    [Fact]
    public void Every_example_parses_is_canonical_and_fits_its_schema() => Assert.All(IdTypes, type =>
    {
        var example = IdSchema.Find(type)!.CreateExample();
        Assert.NotNull(example);

        var id = example.Deserialize(type)!;

        Assert.Equal(example.ToJsonString(), JsonSerializer.SerializeToNode(id)!.ToJsonString());
        AssertFits(id);
    });

    [Fact]
    public void Time_based_examples_have_their_version_and_a_plausible_time()
    {
        static TId Example<TId>() => IdSchema.Find(typeof(TId))!.CreateExample().Deserialize<TId>()!;

        Assert.Equal([4, 7, 7, 8], new[] { Example<TokenId>().Value, Example<UserId>().Value, Example<TeamId>().Value, Example<EventId>().Value }.Select(uuid => uuid.Version));
        Assert.All(
            [Example<UserId>().Timestamp, Example<EventId>().Timestamp, Example<TraceId>().Timestamp, Example<MessageId>().Timestamp],
            time => Assert.Equal(2025, time.Year));
    }

    [Theory]
    [InlineData(typeof(OrderId), "CU42")]
    [InlineData(typeof(OrderId), "OD-1")]
    [InlineData(typeof(OrderId), "xOD1")]
    [InlineData(typeof(CustomerId), "CU7")]
    [InlineData(typeof(InvoiceId), "INV-2026x12-000017")]
    [InlineData(typeof(OddPrefixId), "a1")]
    [InlineData(typeof(MessageId), "-1")]
    [InlineData(typeof(OrderLineId), "CU1~2")]
    [InlineData(typeof(OrderLineId), "OD1~2~3")]
    [InlineData(typeof(TokenId), "0194565f-dd1d-7cc7-b4df-8271306d23c0")]
    [InlineData(typeof(TraceId), "81JHB5ZQ8XFK3V9QW2E4R6T8Y0")]
    [InlineData(typeof(TeamId), "user_01jhb5zq8xfk3v9qw2e4r6t8y0")]
    [InlineData(typeof(KeyId), "key_0123456789ABCDEFGHJU")]
    public void A_pattern_refuses_other_text(Type type, string text) => Assert.DoesNotMatch(IdSchema.Find(type)!.Pattern!, text);

    [Theory]
    [InlineData(typeof(RowId), "int64")]
    [InlineData(typeof(LineId?), "int32")]
    [InlineData(typeof(ShelfId), "int16")]
    [InlineData(typeof(UserId), "uuid")]
    [InlineData(typeof(TraceId), "ulid")]
    [InlineData(typeof(TeamId), "typeid")]
    [InlineData(typeof(TokenId), null)]
    [InlineData(typeof(EventId), null)]
    [InlineData(typeof(MessageId), null)]
    public void A_format_is_named_only_where_the_whole_text_has_it(Type type, string? format) => Assert.Equal(format, IdSchema.Find(type)!.Format);

    [Fact]
    public void An_id_whose_hook_refuses_every_candidate_has_no_example() => Assert.Null(IdSchema.Find(typeof(PickyId))!.CreateExample());

    private static void AssertFits(object id)
    {
        var schema = IdSchema.Find(id.GetType())!;
        var json = JsonSerializer.SerializeToElement(id);

        Assert.Equal(schema.IsInteger ? JsonValueKind.Number : JsonValueKind.String, json.ValueKind);
        if (!schema.IsInteger)
        {
            Assert.Matches(new Regex(schema.Pattern!, RegexOptions.ECMAScript), json.GetString());
            Assert.InRange(json.GetString()!.Length, 1, schema.MaxLength ?? int.MaxValue);
        }
    }

    [StrongId<int>(Kind.Assigned)]
    private readonly partial struct PickyId
    {
        private static string? Validate(int value) => value == 999 ? null : "it must be 999";
    }
}
