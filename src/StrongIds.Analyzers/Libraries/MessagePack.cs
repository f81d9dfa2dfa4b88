using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class MessagePack()
    : Library("MessagePack", "MessagePack", "Microsoft.AspNetCore.SignalR.Protocols.MessagePack")
{
    private const string Options = "MessagePackSerializerOptions";
    private const string Assumed = "MessagePackAssumedFormattable";

    private static readonly SetUp Packing =
        new() { Uses = ["Serialize*", "Deserialize*"], StartUp = "MessagePackStrongIds.Register()" };

    public override string Consequence => "cannot read or write";

    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        Packing with
        {
            IsUse = call => IsPacking(call, withOptions: false),
            Attribute = "MessagePackObjectAttribute",
        },
        Packing with
        {
            IsUse = call => IsPacking(call, withOptions: true),
            BlanketUses = ["DefaultOptions"],
            Sites = [new(Options, Chain, "WithStrongIds()") { IsCopied = true }],
        },

        // SignalR has options of its own, whose resolver writes an ID member by member.
        new()
        {
            BlanketUses = ["AddMessagePackProtocol"],
            Sites =
            [
                new("AddMessagePackProtocol", InLambda, "SerializerOptions = {0}.SerializerOptions.WithStrongIds()")
                {
                    OptionsType = new("MessagePackHubProtocolOptions"),
                },
            ],
        },
    ];

    /// <summary>Version 3 demands its own attribute on every type of the project that it meets.</summary>
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation)
    {
        var project = marked.ContainingAssembly;
        if (attribute.AttributeClass is not { Name: "MessagePackObjectAttribute" } known
            || marked is not ITypeSymbol type
            || known.ContainingAssembly.GetTypeByMetadataName($"MessagePack.{Assumed}Attribute") is null)
        {
            return [];
        }

        var assumed = project.TypesNamedBy("MessagePack", Assumed + "Attribute").ToList();
        return from id in HandledIds.Within([type])
               where id.ContainingAssembly.IsSameAs(project) && !assumed.Any(id.IsSameAs)
                   && !id.GetAttributes().Any(own => own.AttributeClass.IsWithin("MessagePack"))
               let code = $"global::MessagePack.{Assumed}(typeof({id.FullName()}))"
               select new Obstacle(id, $"add [assembly: {Assumed}(typeof({id.Name}))]")
               {
                   Cure = new(id.FixLocation()[0], SetUpEdit.AssemblyAttribute, code),
               };
    }

    private static bool IsPacking(IInvocationOperation call, bool withOptions) =>
        call.TargetMethod.ContainingType.Is("MessagePack", "MessagePackSerializer")
        && withOptions == call.Arguments.Any(argument =>
            argument is { ArgumentKind: ArgumentKind.Explicit, Parameter.Type.Name: Options });
}
