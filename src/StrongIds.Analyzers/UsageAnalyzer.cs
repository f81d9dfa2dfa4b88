using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers;

/// <summary>Finds the mix-ups that an ID's type alone cannot stop.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UsageAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.ValueOfOtherId, Rules.EqualsOtherType, Rules.EmptyInsteadOfNew];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(
            Analyze, OperationKind.ObjectCreation, OperationKind.Invocation, OperationKind.Conversion);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        switch (context.Operation)
        {
            case IObjectCreationOperation { Constructor.IsImplicitlyDeclared: true, Type: { } type }
                when Declaration.Read(type) is { HasNew: true }:
                Report(context, Rules.EmptyInsteadOfNew, type.Name);
                break;
            case IObjectCreationOperation { Arguments.Length: 1, Type: { } type } creation:
                CheckOrigin(context, type, creation.Arguments[0].Value);
                break;
            case IConversionOperation { OperatorMethod: { } method } conversion:
                CheckOrigin(context, method.ReturnType, conversion.Operand);
                break;
            case IInvocationOperation { TargetMethod: { IsStatic: true, Name: "From" or "TryFrom" } method } call
                when call.Arguments.FirstOrDefault(IsFirst) is { } argument:
                CheckOrigin(context, method.ContainingType, argument.Value);
                break;
            case IInvocationOperation { TargetMethod.Name: nameof(Equals) } call
                when call.TargetMethod.Parameters.All(parameter => IsObject(parameter.Type)):
                CheckEquals(context, call);
                break;
        }
    }

    private static void Report(OperationAnalysisContext context, DiagnosticDescriptor rule, params object[] details) =>
        context.ReportDiagnostic(Diagnostic.Create(rule, context.Operation.Syntax.GetLocation(), details));

    private static bool IsObject(ITypeSymbol type) => type.SpecialType == SpecialType.System_Object;

    private static bool IsFirst(IArgumentOperation argument) => argument.Parameter?.Ordinal == 0;

    private static void CheckOrigin(OperationAnalysisContext context, ITypeSymbol made, IOperation value)
    {
        var origin = WithoutConversions(value) switch
        {
            IPropertyReferenceOperation { Property.Name: "Value" } property => property.Property.ContainingType,
            IConversionOperation { OperatorMethod: { } method } => method.Parameters[0].Type,
            _ => null,
        };
        if (origin.IsStrongId() && made.IsStrongId() && !made.IsSameAs(origin))
        {
            Report(context, Rules.ValueOfOtherId, made.Name, origin!.Name);
        }
    }

    private static void CheckEquals(OperationAnalysisContext context, IInvocationOperation call)
    {
        var sides = call.Arguments.Select(argument => argument.Value).Prepend(call.Instance)
            .OfType<IOperation>()
            .Select(WithoutBoxing)
            .ToList();
        if (sides.Count != 2 || (call.Instance is null && !IsObject(call.TargetMethod.ContainingType)))
        {
            return;
        }

        var (id, other) = sides[0].Type.WithoutNullable().IsStrongId() ? (sides[0], sides[1]) : (sides[1], sides[0]);
        var (idType, otherType) = (id.Type.WithoutNullable(), other.Type.WithoutNullable());
        if (idType.IsStrongId()
            && otherType is { TypeKind: TypeKind.Struct or TypeKind.Enum } or { SpecialType: SpecialType.System_String }
            && !idType.IsSameAs(otherType))
        {
            Location[] fixAt = CanCompareValue(id, other, id == call.Instance) ? [id.Syntax.GetLocation()] : [];
            context.ReportDiagnostic(Diagnostic.Create(
                Rules.EqualsOtherType, call.Syntax.GetLocation(), fixAt, idType!.Name, otherType.Name));
        }
    }

    // Boxed integers of two widths are never equal, so only the receiver's overload can take a narrower one.
    private static bool CanCompareValue(IOperation id, IOperation other, bool idIsReceiver) =>
        id is not (IConditionalAccessInstanceOperation or IInstanceReferenceOperation)
        && Declaration.Read(id.Type)?.ValueType is { } held
        && IdValueType.Of(other.Type!) is { } given
        && (held == given || (idIsReceiver && Widens(given, held)));

    private static bool Widens(IdValueType given, IdValueType held) =>
        given is { IsInteger: true, HasFractions: false }
        && held.MaxValue > given.MaxValue
        && (given.IsUnsigned || !held.IsUnsigned);

    private static IOperation WithoutConversions(IOperation value) =>
        value is IConversionOperation { OperatorMethod: null } cast ? WithoutConversions(cast.Operand) : value;

    private static IOperation WithoutBoxing(IOperation value) =>
        value is IConversionOperation { IsImplicit: true, OperatorMethod: null } cast ? cast.Operand : value;
}
