using System.Text.RegularExpressions;

namespace StrongIds.Generator.Tests;

public partial class DefaultsTests
{
    [Theory]
    [InlineData("Digits = 4, Dashes = false, Schema = \"ids\", Length = 40", "StrongId(Kind.Table)", "Digits = 4, Schema = \"ids\"")]
    [InlineData("Digits = 4, Dashes = false, Schema = \"ids\", Length = 40", "StrongId(Kind.Uuid)", "Dashes = false")]
    [InlineData("Digits = 4, Dashes = false, Schema = \"ids\", Length = 40", "StrongId<string>(Kind.Assigned)", "Length = 40")]
    [InlineData("Digits = 4, Dashes = false, Schema = \"ids\", Length = 40", "StrongId(Kind.Random)", "")]
    [InlineData("Storage = Storage.Binary", "StrongId(Kind.Ulid)", "Storage = global::StrongIds.Storage.Binary")]
    [InlineData("Storage = Storage.Binary", "StrongId(Kind.Table)", "")]
    [InlineData("Storage = Storage.Text", "StrongId(Kind.Identity)", "")]
    [InlineData("Start = 1000, BlockSize = 50, Stripe = 10", "StrongId(Kind.Gapless)", "Start = 1000, Stripe = 10")]
    [InlineData("Start = 1000, BlockSize = 50, Stripe = 10", "StrongId(Kind.Sequence, Sql = \"q\")", "Sql = \"q\"")]
    public void A_default_applies_only_where_it_fits(string defaults, string attribute, string options) => Assert.Equal(options, OptionsOf(defaults, attribute));

    [Theory]
    [InlineData("Digits = 4", "Digits = 6", "Digits = 6")]
    [InlineData("Digits = 4, Schema = \"ids\", Stripe = 10", "Digits = 0, Schema = null, Stripe = 0", "")]
    [InlineData("Storage = Storage.Text", "Storage = Storage.Native", "Storage = global::StrongIds.Storage.Native")]
    public void An_ids_own_option_replaces_or_cancels_the_default(string defaults, string own, string options) =>
        Assert.Equal(options, OptionsOf(defaults, $"StrongId(Kind.Table, {own})"));

    [Fact]
    public void HiLo_never_takes_its_block_size_from_the_defaults() =>
        Assert.Equal("STRID006", Assert.Single(Build.Of("[assembly: StrongIdDefaults(BlockSize = 50)] [StrongId(Kind.HiLo)] partial struct Id;").GeneratorDiagnostics).Id);

    [Fact]
    public void Defaults_stay_within_their_assembly()
    {
        var domain = Build.Of("[assembly: StrongIdDefaults(Digits = 4)] [StrongId(Kind.Table)] public partial struct Padded;", "Domain").ToReference();

        var build = Build.Of("""[StrongId(Kind.Table)] partial struct Plain; class Probe { public static string Run() => new Plain(7).ToString(); }""", "Shop", domain);

        Assert.Equal("7", build.Clean().Run());
    }

    private static string OptionsOf(string defaults, string attribute) =>
        Options().Match(Build.Of($"[assembly: StrongIdDefaults({defaults})] [{attribute}] partial struct Id;").Clean().File("Id.")).Groups[1].Value;

    [GeneratedRegex(@"Kind\.\w+\) \{ (.*) \}")]
    private static partial Regex Options();
}
