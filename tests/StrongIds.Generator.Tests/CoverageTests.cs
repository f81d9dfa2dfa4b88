using System.Reflection.Metadata;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace StrongIds.Generator.Tests;

/// <summary>Coverage tools count the lines that the symbols of an assembly give for its methods.</summary>
public class CoverageTests
{
    private const string Source = $$"""
        [StrongIds.StrongId<string>(StrongIds.Kind.Assigned)] partial struct Sku
        {
            static string Normalize(string value) => value;
        }
        [StrongIds.StrongId(StrongIds.Kind.Snowflake)] partial record struct PostId;
        {{WiringTests.Context}}
        """;

    [Fact]
    public void Only_the_members_that_the_user_wrote_have_lines_to_cover()
    {
        var file = CSharpSyntaxTree.ParseText(Source, Build.ParseOptions, "Ids.cs", Encoding.UTF8);
        var input = Build.Input("", "Shop", WiringTests.EntityFramework).RemoveAllSyntaxTrees().AddSyntaxTrees(file);
        var build = new Build(input);

        Assert.Equal(3, build.Files.Length);
        Assert.Equal(["Ids.cs:3"], LinesIn(build.Output));
    }

    private static List<string> LinesIn(Compilation project)
    {
        using var symbols = new MemoryStream();
        var options = new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb);
        Assert.True(project.Emit(new MemoryStream(), symbols, options: options).Success);

        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. symbols.ToArray()]);
        var reader = provider.GetMetadataReader();
        return
        [
            .. from method in reader.MethodDebugInformation
               from point in reader.GetMethodDebugInformation(method).GetSequencePoints()
               where !point.IsHidden
               select $"{reader.GetString(reader.GetDocument(point.Document).Name)}:{point.StartLine}",
        ];
    }
}
