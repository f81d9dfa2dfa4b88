using Microsoft.CodeAnalysis;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Integrations;

/// <summary>
/// Joins IDs to one library. Its glue is compiled into the user's project, so no StrongIds package depends on the
/// library.
/// </summary>
/// <param name="name">Names its file in StrongIds.Integrations/Glue, and is what users disable it by.</param>
/// <param name="libraryType">A type that the library has in every version, also in those too old for the glue.</param>
internal sealed class Integration(string name, string libraryType)
{
    private const string IdSchema = "StrongIds.CompilerServices.IdSchema";

    private static readonly GlueFile OpenApiSchemas = new("OpenApiSchemas");

    public static readonly IReadOnlyList<Integration> All =
    [
        new("AutoMapper", "AutoMapper.MapperConfiguration"),
        new("Bson", "MongoDB.Bson.Serialization.BsonSerializer"),
        new("CsvHelper", "CsvHelper.TypeConversion.TypeConverterCache"),
        new("Dapper", "Dapper.SqlMapper"),
        new("EntityFrameworkCore", "StrongIds.CompilerServices.EntityFrameworkWiring"),
        new("ExtensionsAI", "Microsoft.Extensions.AI.AIJsonSchemaCreateOptions"),
        new("HotChocolate", "HotChocolate.Execution.Configuration.IRequestExecutorBuilder"),
        new("LinqToDB", "LinqToDB.Mapping.MappingSchema"),
        new("MessagePack", "MessagePack.MessagePackSerializer"),
        new("NewtonsoftJson", "Newtonsoft.Json.JsonSerializerSettings"),
        new("NSwag", "NSwag.Generation.AspNetCore.AspNetCoreOpenApiDocumentGeneratorSettings") { OurType = IdSchema },
        new("OpenApi", "Microsoft.AspNetCore.OpenApi.OpenApiOptions") { OurType = IdSchema, Shared = [OpenApiSchemas] },
        new("Orleans", "Orleans.Serialization.ISerializerBuilder"),
        new("Protobuf", "ProtoBuf.Meta.RuntimeTypeModel"),
        new("Serilog", "Serilog.LoggerConfiguration"),
        new("Swashbuckle", "Swashbuckle.AspNetCore.SwaggerGen.SwaggerGenOptions")
        {
            OurType = IdSchema,
            Shared = [OpenApiSchemas],
        },
        new("YamlDotNet", "YamlDotNet.Serialization.SerializerBuilder"),
    ];

    private readonly GlueFile _file = new(name);

    public string Name => name;

    public IEnumerable<GlueFile> Files => Shared.Prepend(_file);

    /// <summary>A type of the StrongIds package that the glue is written against.</summary>
    private string OurType { get; init; } = "StrongIds.CompilerServices.IdCodec";

    /// <summary>The files that other integrations need too.</summary>
    private GlueFile[] Shared { get; init; } = [];

    public bool IsNamed(string written) => string.Equals(written, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns null unless the project references both the library and our package for it.</summary>
    public IAssemblySymbol? FindLibrary(Compilation compilation) =>
        compilation.FindType(libraryType) is { } type && compilation.FindType(OurType) is not null
            ? type.ContainingAssembly
            : null;
}
