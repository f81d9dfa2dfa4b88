using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using static StrongIds.Generator.Libraries.SetUpEdit;

namespace StrongIds.Generator.Libraries;

/// <summary>
/// The libraries whose call STRID025 asks for. MongoDB.Bson is none: without its call it stores an ID whole, as a
/// document, and queries would miss those once the call is made.
/// </summary>
internal static class KnownLibraries
{
    private const string Use = "UseStrongIds()";
    private const string With = "WithStrongIds()";
    private const string Add = "AddStrongIds()";
    private const string JsonSettings = "JsonSerializerSettings";
    private const string JsonSerializer = "JsonSerializer";
    private const string PackingOptionsType = "MessagePackSerializerOptions";
    private const string AddToOrleans = "Services.AddSerializer(serializer => serializer.AddStrongIds())";

    private static readonly Library Newtonsoft =
        new("Newtonsoft.Json", "Newtonsoft.Json", "Newtonsoft.Json.NewtonsoftJsonStrongIds")
        {
            KnownType = "Newtonsoft.Json.JsonConvert",
            Harm = "would not follow the JSON of",
            SetUps = ["UseStrongIds"],
            Uses = ["Serialize*", "Deserialize*", "Populate*", "ToObject", "FromObject"],
            StartUp = "NewtonsoftJsonStrongIds.Register();",
        };

    private static readonly Library MessagePack = new("MessagePack", "MessagePack", "MessagePack.MessagePackStrongIds")
    {
        KnownType = "MessagePack." + PackingOptionsType,
        Harm = "cannot read or write",
        SetUps = ["WithStrongIds"],
        Uses = ["Serialize*", "Deserialize*"],
        StartUp = "MessagePackStrongIds.Register();",
    };

    private static readonly Library Protobuf = new("protobuf-net", "ProtoBuf", "ProtoBuf.ProtobufStrongIds")
    {
        KnownType = "ProtoBuf.Meta.RuntimeTypeModel",
        Harm = "cannot read or write",
        SetUps = ["UseStrongIds"],
        Uses = ["Serialize*", "Deserialize*", "DeepClone", "Merge*"],
        IsUse = call => call.TargetMethod.ContainingType.Is("ProtoBuf", "Serializer"),
        StartUp = "ProtobufStrongIds.Register();",
    };

    public static readonly IReadOnlyList<Library> All =
    [
        new("AutoMapper", "AutoMapper", "AutoMapper.AutoMapperStrongIds")
        {
            KnownType = "AutoMapper.MapperConfiguration",
            Harm = "would not read text as",
            SetUps = ["AddStrongIds"],
            Uses = ["CreateMap", "Map"],
            Sites = [new("MapperConfiguration", InLambda, Add), new("AddAutoMapper", InLambda, Add)],
        },
        new("CsvHelper", "CsvHelper", "CsvHelper.CsvHelperStrongIds")
        {
            KnownType = "CsvHelper.TypeConversion.TypeConverterCache",
            SetUps = ["UseStrongIds"],
            Uses = ["GetRecord*", "EnumerateRecords*", "GetField", "TryGetField", "WriteRecord*", "WriteHeader"],
            Sites = [new("CsvReader", Chain, Use), new("CsvWriter", Chain, Use)],
        },
        new("Dapper", "Dapper", "Dapper.DapperStrongIds")
        {
            KnownType = "Dapper.SqlMapper",
            Uses = ["Query*", "Execute*", "Read*", "Parse", "GetRowParser", "Add", "Get*", "Insert*", "Update*"],
            StartUp = "DapperStrongIds.Register();",
            ListsIds = true,
        },
        new("linq2db", "LinqToDB", "LinqToDB.LinqToDBStrongIds")
        {
            KnownType = "LinqToDB.Mapping.MappingSchema",
            Uses = ["GetTable", "Query*", "Execute*", "FromSql*", "Insert*", "Update*", "Delete*", "BulkCopy*"],

            // The bridge to EF Core takes the converters from the model.
            IsUse = call => call.Arguments.Select(argument => argument.Parameter?.Type).Any(IsDataContext),
            StartUp = "LinqToDBStrongIds.Register();",
            ListsIds = true,
        },
        MessagePack with { Attributes = ["MessagePackObject"], IsUse = call => IsPacking(call, withOptions: false) },
        MessagePack with
        {
            Key = "MessagePack.Options",
            IsUse = call => IsPacking(call, withOptions: true),
            BlanketUses = ["DefaultOptions"],
            Sites = [PackingOptions("Standard"), PackingOptions("Options"), PackingOptions(PackingOptionsType)],
        },
        Newtonsoft with { SetUps = ["DefaultSettings"], IsUse = call => OwnJsonObject(call) == "" },
        Newtonsoft with
        {
            Key = "Newtonsoft.Json.Settings",
            IsUse = call => OwnJsonObject(call) == JsonSettings,
            BlanketUses = ["DefaultSettings"],
            Sites = [new(JsonSettings, Chain, Use)],
            FallsBackToDefault = true,
        },
        Newtonsoft with
        {
            Key = "Newtonsoft.Json.Serializer",
            IsUse = call => OwnJsonObject(call) == JsonSerializer,
            Sites = [new(JsonSerializer, Chain, Use), new("Create", Chain, Use) { Fits = IsOn(JsonSerializer) }],
        },
        Newtonsoft with
        {
            Key = "Newtonsoft.Json.Mvc",
            Uses = [],
            BlanketUses = ["AddNewtonsoftJson"],
            Sites = [new("AddNewtonsoftJson", InLambda, "SerializerSettings." + Use)],
            StartUp = null,
        },
        new("Orleans", "Orleans", "Orleans.Serialization.OrleansStrongIds")
        {
            KnownType = "Orleans.Serialization.ISerializerBuilder",
            Harm = "cannot read or write",
            SetUps = ["AddStrongIds"],
            Attributes = ["GenerateSerializer"],
            IsOneService = true,
            Sites =
            [
                new("AddSerializer", InLambda, Add),
                new("UseOrleans", InLambda, AddToOrleans),
                new("UseOrleansClient", InLambda, AddToOrleans),
            ],
        },
        Protobuf with { Attributes = ["ProtoContract"], ListsIds = true },
        Protobuf with
        {
            Key = "protobuf-net.Model",
            IsUse = call => call.Instance?.Type.IsWithin("ProtoBuf.Meta") == true,
            Sites = [new("Create", Chain, Use) { Fits = IsOn("RuntimeTypeModel") }],
        },
        new("Serilog", "Serilog", "Serilog.SerilogStrongIds")
        {
            KnownType = "Serilog.LoggerConfiguration",
            Harm = "would log the members, not the text, of",
            SetUps = ["UseStrongIds"],
            Uses =
            [
                "Verbose", "Debug", "Information", "Warning", "Error", "Fatal", "Write", "Log*",
                "ForContext", "PushProperty", "WithProperty",
            ],
            IsUse = Destructures,
            Sites =
            [
                new("LoggerConfiguration", Chain, Use),
                new("UseSerilog", InLambda, Use),
                new("AddSerilog", InLambda, Use),
            ],
        },
        new("YamlDotNet", "YamlDotNet", "YamlDotNet.Serialization.YamlDotNetStrongIds")
        {
            KnownType = "YamlDotNet.Serialization.SerializerBuilder",
            SetUps = ["WithStrongIds"],
            Uses = ["Serialize", "Deserialize"],
            Sites =
            [
                new("SerializerBuilder", Chain, With),
                new("DeserializerBuilder", Chain, With),
                new("Serializer", None, "new SerializerBuilder().WithStrongIds().Build()"),
            ],
        },
        .. WebLibraries.All,
    ];

    private static bool IsDataContext(ITypeSymbol? type) =>
        type.Is("LinqToDB", "IDataContext") || type.Is("LinqToDB.Data", "DataConnection");

    private static Func<ISymbol, bool> IsOn(string type) => member => member.ContainingType.Name == type;

    private static SetUpSite PackingOptions(string name) => new(name, Chain, With) { IsCopied = true };

    private static bool IsPacking(IInvocationOperation call, bool withOptions) =>
        call.TargetMethod.ContainingType.Is("MessagePack", "MessagePackSerializer")
        && withOptions == call.Arguments.Any(argument =>
            argument is { ArgumentKind: ArgumentKind.Explicit, Parameter.Type.Name: PackingOptionsType });

    /// <summary>The type of the user's object that a call works with, or "". Null for another library's call.</summary>
    private static string? OwnJsonObject(IInvocationOperation call) => !call.TargetMethod.IsWithin("Newtonsoft.Json")
        ? null
        : call.TargetMethod.Parameters.Select(parameter => parameter.Type.Name)
            .Append(call.TargetMethod.ContainingType.Name)
            .FirstOrDefault(type => type is JsonSettings or JsonSerializer) ?? "";

    private static bool Destructures(IInvocationOperation call) =>
        (call.TargetMethod.IsWithin("Serilog") || call.TargetMethod.IsWithin("Microsoft.Extensions.Logging"))
        && call.Arguments.Any(argument => argument.Value.ConstantValue.Value switch
        {
            string template => template.Contains("{@"),
            var flag => flag is true && argument.Parameter?.Name == "destructureObjects",
        });
}
