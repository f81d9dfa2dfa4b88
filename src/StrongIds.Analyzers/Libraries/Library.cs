using StrongIds.Analyzers.SetUps;
using StrongIds.Generator.Integrations;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.Libraries;

/// <summary>
/// All that we know of one library. A subclass lies beside the library's glue, if it has any, and overrides what
/// applies.
/// </summary>
/// <param name="name">As users know it.</param>
/// <param name="roots">What the names of its namespaces, or of its assemblies, start with.</param>
internal abstract class Library(string name, params string[] roots)
{
    public static readonly IReadOnlyList<Library> All =
    [
        new AdoNet(), new AutoMapper(), new Blazor(), new Bson(), new CsvHelper(), new Dapper(), new DapperAot(),
        new DataContractSerializer(), new ExtensionsAI(), new FastEndpoints(), new Hangfire(), new HotChocolate(),
        new JsonSchemaExporter(), new LinqToDB(), new Mapster(), new Marten(), new MassTransit(), new Mcp(),
        new MemoryPack(), new MessagePack(), new MockingLibraries(), new NewtonsoftJson(), new NSwag(), new OData(),
        new OpenApi(), new Orleans(), new Protobuf(), new Refit(), new Serilog(), new Swashbuckle(),
        new XmlSerializer(), new Xunit(), new YamlDotNet(),
    ];

    public string Name => name;

    /// <summary>The glue that has the name of the class.</summary>
    public virtual Integration? Glue => field ??= Integration.All.FirstOrDefault(glue => glue.Name == GetType().Name);

    /// <summary>Our package that the glue needs, if any.</summary>
    public virtual string? Package => null;

    /// <summary>The calls that it needs, for STRID025.</summary>
    public virtual IReadOnlyList<SetUp> SetUps => [];

    /// <summary>Completes "Dapper ... the ID 'OrderId'", where a call is missing.</summary>
    public virtual string Consequence => "would lose or misread";

    /// <summary>Whether its obstacles hold only in a project that can have the glue.</summary>
    public virtual bool ObstaclesNeedGlue => false;

    /// <summary>What the adoption fix must know before it gives the library an ID in place of a primitive.</summary>
    public virtual AdoptionTraits Traits => AdoptionTraits.None;

    /// <summary>Its methods that copy members by name, which the adoption fix keeps of one type.</summary>
    public virtual IReadOnlyList<string> MappingMethods => [];

    /// <summary>A library's extension methods are often in another's namespace, so its assemblies count too.</summary>
    public bool Owns(ISymbol? symbol) => roots.Any(root => symbol.IsWithin(root) || IsInAssembly(symbol, root));

    /// <summary>Whether the members of a type may hand it an ID.</summary>
    public virtual bool Watches(INamedTypeSymbol type) => Owns(type);

    /// <summary>Looks at a call, a creation or an assignment, given the member around it.</summary>
    public virtual IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) => [];

    /// <summary>Looks at one of its attributes, given what that is on.</summary>
    public virtual IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) => [];

    // A project of the user's can have any name, such as Dapper.Tests, and is told by its reference to StrongIds.
    private static bool IsInAssembly(ISymbol? symbol, string root) =>
        symbol?.ContainingAssembly is { } assembly and not ISourceAssemblySymbol
        && assembly.Name.StartsWith(root, StringComparison.Ordinal)
        && (assembly.Name.Length == root.Length || assembly.Name[root.Length] == '.')
        && !assembly.ReferencesStrongIds();
}
