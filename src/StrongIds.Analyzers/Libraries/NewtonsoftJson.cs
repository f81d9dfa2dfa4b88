using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class NewtonsoftJson()
    : Library("Newtonsoft.Json", "Newtonsoft.Json", "Microsoft.AspNetCore.Mvc.NewtonsoftJson")
{
    private const string Use = "UseStrongIds()";
    private const string Settings = "JsonSerializerSettings";
    private const string Serializer = "JsonSerializer";

    private static readonly SetUp Converting = new()
    {
        Uses = ["Serialize*", "Deserialize*", "Populate*", "ToObject", "FromObject"],
        StartUp = "NewtonsoftJsonStrongIds.Register()",
    };

    public override string Consequence => "would not follow the JSON of";

    public override AdoptionTraits Traits => AdoptionTraits.WritesAlike;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        Converting with { IsUse = call => OwnObject(call) is null, DefaultSetting = new("DefaultSettings") },
        Converting with
        {
            IsUse = call => OwnObject(call) == Settings,
            BlanketUses = ["DefaultSettings"],
            Sites = [new(Settings, Chain, Use)],
            FallsBackToDefault = true,
        },
        Converting with { IsUse = call => OwnObject(call) == Serializer, Sites = [new(Serializer, Chain, Use)] },
        SetUp.WhereAdded(InLambda, "SerializerSettings." + Use, "AddNewtonsoftJson"),
    ];

    /// <summary>The type of the user's object that a call works with, if any.</summary>
    private static string? OwnObject(IInvocationOperation call) => call.TargetMethod.Parameters
        .Select(parameter => parameter.Type.Name)
        .Append(call.TargetMethod.ContainingType.Name)
        .FirstOrDefault(type => type is Settings or Serializer);
}
