using System.Xml.Linq;

namespace StrongIds.Package.Tests;

/// <summary>The command of docs/adopting.md, with the packed code fix and the SDK's own compiler and generators.</summary>
[Collection(nameof(Installation))]
public sealed class AdoptionTests(Installation installation)
{
    [Fact]
    public async Task One_command_converts_a_solution_which_then_does_what_it_did()
    {
        var output = installation.OutputOf(Path.Combine("Adopting", "Site"));
        var folder = Path.GetFullPath(Path.Combine(output, "..", "..", ".."));

        // dotnet format takes no properties.
        new XElement(
            "Project",
            new XElement("Import", new XAttribute("Project", "../Directory.Build.props")),
            new XElement("PropertyGroup", new XElement("StrongIdsVersion", installation.Version), new XElement("TreatWarningsAsErrors", true)))
            .Save(Path.Combine(folder, "Directory.Build.props"));

        // Raising a whole group of rules must not turn the offer, or the key that is left alone, into an error.
        await File.WriteAllLinesAsync(
            Path.Combine(folder, ".editorconfig"),
            ["[*.cs]", "dotnet_analyzer_diagnostic.category-StrongIds.severity = warning"]);
        var before = await BuildAndRunAsync();

        var format = await Dotnet.RunAsync(folder, "format", "analyzers", "--diagnostics", "STRID100", "--severity", "hidden", "--no-restore");

        Assert.True(format.ExitCode == 0, format.Output);
        Assert.Contains("public class Order : Entity<OrderId>", Read("Sales/Entities.cs"), StringComparison.Ordinal);
        var program = Read("Site/Program.cs");
        Assert.Contains("FindOrder(OrderId id)", program, StringComparison.Ordinal);
        Assert.Contains("[JsonConverter(typeof(StrongIdJsonConverter<NoteId>))]", program, StringComparison.Ordinal);
        Assert.Matches("class Ticket\\s+{\\s+// STRID101: .* is in a view .*\\s+public int Id", program);
        Assert.Equal(before, await BuildAndRunAsync());

        string Read(string file) => File.ReadAllText(Path.Combine(folder, file));

        async Task<string> BuildAndRunAsync()
        {
            (await installation.BuildAsync(Path.Combine("Adopting", "Adopting.slnx"))).Clean();
            return (await Dotnet.RunAsync(output, "Site.dll")).Clean().Output;
        }
    }
}
