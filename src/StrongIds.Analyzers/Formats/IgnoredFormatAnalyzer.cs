using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.Formats;

/// <summary>
/// Finds format strings that are applied to an ID. For the fix, a diagnostic's first additional location is where the
/// format is written, and its second the ID if its Value can take the format. Its property Plain is the template
/// without the formats that are ignored, and IsNullable marks a nullable ID.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IgnoredFormatAnalyzer : DiagnosticAnalyzer
{
    private static readonly Regex NumberFormat = new(@"\A[BCDEFGNPRXbcdefgnprx][0-9]*\z|\A(?![A-Za-z][0-9]*\z).*[0#]");
    private static readonly Regex UuidFormat = new(@"\A[BDNPXbdnpx]\z");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.FormatIgnored];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(
            one => Analyze(one.Operation, one.ContainingSymbol, one.ReportDiagnostic),
            OperationKind.InterpolatedString,
            OperationKind.Invocation,
            OperationKind.Attribute);
    }

    internal static void Analyze(IOperation operation, ISymbol? owner, Action<Diagnostic> report)
    {
        var uses = operation switch
        {
            IInterpolatedStringOperation text => InInterpolation(text),
            IInvocationOperation { Instance: { } receiver, TargetMethod.Name: "ToString" or "TryFormat" } call =>
                InOwnCall(call, Templates.Unwrapped(receiver)),
            IInvocationOperation { IsImplicit: false } call => Templates.InCall(call),
            _ when owner is IMethodSymbol method => Templates.InAttribute(operation, method),
            _ when owner is IPropertySymbol property => Templates.InAttribute(operation, property),
            _ => [],
        };
        var ignored = uses.Where(IsIgnored).ToList();
        foreach (var use in ignored)
        {
            var properties = ImmutableDictionary<string, string?>.Empty;
            if (use is { Hole: not null, Source: LiteralExpressionSyntax literal })
            {
                var plain = FormatHole.WithoutFormats(literal.Token.ValueText, ignored.Select(other => other.Hole!));
                properties = properties.Add("Plain", plain);
            }

            report(Describe(use, properties));
        }
    }

    private static IEnumerable<FormatUse> InInterpolation(IInterpolatedStringOperation text)
    {
        if (text.Syntax is not InterpolatedStringExpressionSyntax syntax)
        {
            yield break;
        }

        // A library that is handed the pieces can have formats of its own, such as "raw".
        var isForLibrary = text.Parent is IInterpolatedStringHandlerCreationOperation or IConversionOperation
            && text.Parent.Type is { SpecialType: not SpecialType.System_Object };
        foreach (var hole in syntax.Contents.OfType<InterpolationSyntax>())
        {
            if (hole.FormatClause is { FormatStringToken.ValueText: { Length: > 0 } format } clause
                && (!isForLibrary || NumberFormat.IsMatch(format)))
            {
                var type = text.SemanticModel.GetTypeInfo(hole.Expression).Type;
                yield return new(type, format, hole, clause) { Member = Templates.SpanMember, Value = hole.Expression };
            }
        }
    }

    private static IEnumerable<FormatUse> InOwnCall(IInvocationOperation call, IOperation receiver)
    {
        // An overload with other parameters is the user's.
        var (method, arguments) = (call.TargetMethod, call.Arguments);
        if (method.Parameters.LastOrDefault()?.Type.Is("System", "IFormatProvider") != true
            || arguments.FirstOrDefault(argument => argument.Parameter?.Name == "format") is not { } given
            || ConstantIn(given.Value) is not { Length: > 0 } format)
        {
            yield break;
        }

        // The primitives name their parameters otherwise, and Guid's TryFormat takes no provider.
        var syntax = call.Syntax as InvocationExpressionSyntax;
        var fitsValue = syntax?.ArgumentList.Arguments.All(IsNamedAsInPrimitives) == true
            && (method.Name == "ToString" || arguments.Any(IsOmittedProvider)
                || Declaration.Read(receiver.Type)?.ValueType is { IsInteger: true });
        var value = syntax?.Expression is MemberBindingExpressionSyntax binding ? binding : receiver.Syntax;
        yield return new(receiver.Type, format, call.Syntax, given.Value.Syntax)
        {
            Member = method.Name,
            Value = fitsValue && receiver is not IInstanceReferenceOperation ? value : null,
        };

        static bool IsNamedAsInPrimitives(ArgumentSyntax argument) =>
            argument.NameColon?.Name.Identifier.ValueText != "formatProvider";

        static bool IsOmittedProvider(IArgumentOperation argument) =>
            argument is { ArgumentKind: ArgumentKind.DefaultValue, Parameter.Name: "provider" };
    }

    // A string reaches TryFormat through its conversion to a span.
    private static string? ConstantIn(IOperation value) =>
        value is IConversionOperation cast ? ConstantIn(cast.Operand) : value.ConstantValue.Value as string;

    private static bool IsIgnored(FormatUse use)
    {
        var type = use.Type.WithoutNullable();
        if (!type.IsStrongId())
        {
            return type is ITypeParameterSymbol generic
                && generic.ConstraintTypes.Any(constraint => constraint.Is("StrongIds", "IStrongId"));
        }

        var own = type!.FindAttribute("StrongIds.CompilerServices", "OwnFormattingAttribute");
        var members = own?.ConstructorArguments.SelectMany(names => names.Values) ?? [];
        return !members.Any(member => use.Member is null || use.Member.Equals(member.Value));
    }

    private static Diagnostic Describe(FormatUse use, ImmutableDictionary<string, string?> properties)
    {
        var type = use.Type.WithoutNullable()!;
        var valueTakesIt = Declaration.Read(type) switch
        {
            // The number of an opaque ID must not slip into text.
            { IsOpaque: false, ValueType.IsInteger: true } id =>
                NumberFormat.IsMatch(use.Format) && !(id.ValueType!.HasFractions && IsForIntegers(use.Format)),
            { ValueType.IsUuid: true } => UuidFormat.IsMatch(use.Format),
            _ => false,
        };
        var cure = valueTakesIt ? "format its Value, or remove the format to keep its text" : "remove the format";
        SyntaxNode?[] nodes = [use.Source, valueTakesIt ? use.Value : null];
        if (!type.IsSameAs(use.Type))
        {
            properties = properties.Add("IsNullable", null);
        }

        var locations = nodes.OfType<SyntaxNode>().Select(node => node.GetLocation());
        return Diagnostic.Create(
            Rules.FormatIgnored, use.Place.GetLocation(), locations, properties, type.Name, use.Format, cure);

        static bool IsForIntegers(string format) => char.ToUpperInvariant(format[0]) is 'B' or 'D' or 'X';
    }
}
