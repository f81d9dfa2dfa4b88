using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class Serilog() : Library("Serilog", "Serilog")
{
    private const string Use = "UseStrongIds()";

    public override string Consequence => "would log the members, not the text, of";

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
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
    ];

    public override bool Watches(INamedTypeSymbol type) => Owns(type) || type.IsWithin("Microsoft.Extensions.Logging");

    private static bool Destructures(IInvocationOperation call) =>
        call.Arguments.Any(argument => argument.Value.ConstantValue.Value switch
        {
            string template => template.Contains("{@"),
            var flag => flag is true && argument.Parameter?.Name == "destructureObjects",
        });
}
