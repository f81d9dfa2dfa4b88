using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StrongIds.Generator.Tests;

namespace StrongIds.Serializers.Tests;

/// <summary>The real assemblies that test projects are compiled against.</summary>
internal static class Packages
{
    private static readonly string[] Frameworks =
        ["net10.0", "net9.0", "net8.0", "net7.0", "netstandard2.0", "netstandard1.6", "netstandard1.5", "netstandard1.0"];

    private static readonly string Root = typeof(Packages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "NuGetPackageRoot").Value!;

    public static readonly MetadataReference[] AspNetCore =
    [
        Beside("StrongIds.AspNetCore"),
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(Microsoft.AspNetCore.Http.HttpContext).Assembly.Location)!, "Microsoft.*.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static readonly MetadataReference[] EntityFramework =
    [
        Beside("StrongIds.EntityFrameworkCore"),
        Beside("Microsoft.EntityFrameworkCore"),
        Beside("Microsoft.EntityFrameworkCore.Abstractions"),
        Beside("Microsoft.EntityFrameworkCore.Relational"),
        Beside("Microsoft.EntityFrameworkCore.Sqlite"),
        MetadataReference.CreateFromFile(typeof(Microsoft.Extensions.DependencyInjection.IServiceCollection).Assembly.Location),
    ];

    /// <summary>Code that asks for some glue, and compiles without it too.</summary>
    public static string Naming(params string[] glue) =>
        $"enum Wanted {{ {string.Join(", ", glue.Select(name => name + "StrongIds"))} }}";

    /// <summary>An assembly that the tests themselves run on.</summary>
    public static PortableExecutableReference Beside(string name) =>
        MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, name + ".dll"));

    /// <summary>The assemblies of packages that the project file downloads, named as in "Dapper/2.0.35 MessagePack/2.1.90".</summary>
    public static PortableExecutableReference[] Downloaded(string packages) =>
    [
        .. packages.Split(' ')
            .Select(package => Frameworks.Select(name => Path.Combine(Root, package.ToLowerInvariant(), "lib", name)))
            .Select(folders => folders.First(Directory.Exists))
            .Select(folder => MetadataReference.CreateFromFile(Directory.GetFiles(folder, "*.dll").Single())),
    ];

    /// <summary>A project with no implicit usings, in which every warning is an error.</summary>
    public static CSharpCompilation Project(string source, LanguageVersion language, params MetadataReference[] references)
    {
        // The SDK also silences these two, which say that a library was built against an older version of another.
        var options = Build.Options
            .WithNullableContextOptions(NullableContextOptions.Disable)
            .WithGeneralDiagnosticOption(ReportDiagnostic.Error)
            .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]);
        var tree = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(language), "Ids.cs");
        return CSharpCompilation.Create("Shop", [tree], [.. Build.References, .. references], options);
    }
}
