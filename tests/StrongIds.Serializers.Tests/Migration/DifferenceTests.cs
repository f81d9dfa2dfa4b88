using System.Globalization;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Serializers.Tests.Migration;

/// <summary>Each difference that the guides for moving over list. Vogen's side is the real package.</summary>
public sealed partial class DifferenceTests
{
    [Fact]
    public void Vogens_result_of_TryFrom_becomes_a_bool_or_an_exception_with_the_cause()
    {
        Assert.Equal("it is too short", Before.ProductCode.TryFrom("a").Error.ErrorMessage);
        Assert.False(After.ProductCode.TryFrom("a", out _));
        Assert.Contains("it is too short", Assert.Throws<ArgumentException>(() => After.ProductCode.From("a")).Message);
    }

    [Fact]
    public void Zero_is_initialized_in_Vogen_and_empty_here()
    {
        Assert.True(Before.ProductId.From(0).IsInitialized());
        Assert.True(After.ProductId.From(0).IsEmpty);
    }

    [Fact]
    public void Strings_are_ordered_by_culture_in_Vogen_and_ordinally_here()
    {
        string[] codes = ["ÉCU", "FAN"];

        Assert.Equal(["ÉCU", "FAN"], codes.Select(Before.ProductCode.From).Order().Select(code => code.Value));
        Assert.Equal(["FAN", "ÉCU"], codes.Select(After.ProductCode.From).Order().Select(code => code.Value));
    }

    [Fact]
    public void A_format_applies_in_Vogen_and_is_ignored_here()
    {
        static string Padded(IFormattable id) => id.ToString("D5", CultureInfo.InvariantCulture);

        Assert.Equal("00041", Padded(Before.ProductId.From(41)));
        Assert.Equal("41", Padded(After.ProductId.From(41)));
    }

    [Fact]
    public void A_string_id_is_parsed_without_its_padding_and_never_from_empty_text()
    {
        Assert.Equal(" ABC ", Before.ProductCode.From(" abc ").Value);
        Assert.Equal("abc", Tag.Parse(" abc ").Value);
        Assert.Throws<ArgumentException>(() => new Tag(" abc "));
        Assert.Throws<FormatException>(() => Tag.Parse(""));
        Assert.False(Tag.TryParse("", out _));
    }

    [Fact]
    public void A_default_string_id_is_empty_text_in_json_and_null_is_refused()
    {
        Assert.Equal("\"\"", JsonSerializer.Serialize(default(Tag)));
        Assert.Equal(Tag.Empty, JsonSerializer.Deserialize<Tag>("\"\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Tag>("null"));
        Assert.Null(JsonSerializer.Deserialize<Tag?>("null"));
    }

    [Fact]
    public void The_value_of_an_id_translates_here_and_not_with_Vogen()
    {
        using var before = new Before.Catalogue(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=unopened").Options);
        using var after = new After.Catalogue(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=unopened").UseStrongIds().Options);

        Assert.Throws<InvalidOperationException>(() => before.Set<Before.Product>().Where(row => row.Id.Value > 5).ToQueryString());
        Assert.Contains("\"Id\" > 5", after.Set<After.Product>().Where(row => row.Id.Value > 5).ToQueryString());
    }

    [StrongId<string>(Kind.Assigned)]
    private readonly partial struct Tag;
}
