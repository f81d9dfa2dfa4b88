using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.SetUps;
using StrongIds.Generator.Model;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.Libraries;

internal sealed class LinqToDB() : Library("linq2db", "LinqToDB")
{
    public override bool ObstaclesNeedGlue => true;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Uses = ["GetTable", "Query*", "Execute*", "FromSql*", "Insert*", "Update*", "Delete*", "BulkCopy*"],

            // The bridge to EF Core takes the converters from the model.
            IsUse = call => call.Arguments.Select(argument => argument.Parameter?.Type).Any(IsDataContext),
            StartUp = "LinqToDBStrongIds.Register()",
            ListsIds = true,
        },
    ];

    public override bool Watches(INamedTypeSymbol type) => Owns(type) || type.Is("System.Linq", "Queryable");

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) =>
        code.UsedMember()!.ContainingType.Is("LinqToDB.Data", "DataParameter")
            ? AdoNet.InParameter(code)
            : AsUnsetKey(code).Concat(InQuery(code));

    private static bool IsDataContext(ITypeSymbol? type) =>
        type.Is("LinqToDB", "IDataContext") || type.Is("LinqToDB.Data", "DataConnection");

    /// <summary>It drops a cast, and makes text in SQL from whatever the column holds.</summary>
    private static IEnumerable<Obstacle> InQuery(IOperation code)
    {
        if (code is not IInvocationOperation { Arguments.Length: > 1, TargetMethod.IsExtensionMethod: true } call
            || !RunsInLinqToDB(call))
        {
            return [];
        }

        var misread = call.Arguments.Where(argument => argument.Parameter?.Type.Name == "Expression")
            .SelectMany(argument => argument.Descendants())
            .Select(MisreadId);
        return Obstacle.For(
            misread.FirstOrDefault(id => id is not null),
            "in SQL it takes what the column holds for the ID's text and for its value, so convert or format the ID "
                + "before or after the query");
    }

    private static IEnumerable<Obstacle> AsUnsetKey(IOperation code)
    {
        if (code is not IInvocationOperation { TargetMethod: { Arity: 1 } method }
            || !(method.Name.Fits("BulkCopy*") || method.Name.Fits("Insert*"))
            || method.Parameters.Any(parameter => parameter.Type.Name is "Expression" or "IValueInsertable")
            || ReachableIds.DataMembers(method.TypeArguments[0]).FirstOrDefault(IsIssuedKey).Member is not { } key)
        {
            return [];
        }

        return Obstacle.For(
            Steps.Around(code).Any(step => Sets(step, key)) ? null : ReachableIds.TypeOf(key),
            $"it issues no IDs and would store an unset '{key.Name}' as it is, so set it in this method, "
                + "from NextId or New, or mark it [Identity] if the database numbers it");
    }

    private static bool RunsInLinqToDB(IInvocationOperation call) =>
        call.Arguments[0].Value.DescendantsAndSelf().Any(step => step.Type.Is("LinqToDB", "ITable"))
        || call.SemanticModel!.Compilation.FindType("Microsoft.EntityFrameworkCore.DbContext") is null;

    private static ITypeSymbol? MisreadId(IOperation step)
    {
        var formatted = step switch
        {
            IInvocationOperation { TargetMethod.Name: "ToString" } call => call.Instance,
            IInterpolationOperation hole => hole.Expression,
            IConversionOperation { Parent: IBinaryOperation { Type.SpecialType: SpecialType.System_String } } boxed =>
                boxed.Operand,
            _ => null,
        };
        if (formatted?.DescendantsAndSelf().OfType<IParameterReferenceOperation>().Any(IsRow) == true)
        {
            var id = HandledIds.TypesOf(formatted).Select(Symbols.WithoutNullable).FirstOrDefault();
            return Declaration.Read(id) is { Storage: not IdStorage.Text } ? id : null;
        }

        var cast = (step as IConversionOperation)?.OperatorMethod?.ContainingType;
        return Declaration.Read(cast) is { Storage: IdStorage.Text or IdStorage.Binary } ? cast : null;
    }

    private static bool IsRow(IParameterReferenceOperation reference) =>
        reference.Parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction };

    private static bool IsIssuedKey(ReachedType reached)
    {
        var (type, member) = (reached.Type, reached.Member!);
        var marks = member.GetAttributes().Select(attribute => attribute.AttributeClass?.Name).ToList();
        var isKey = member.Name == "Id" || member.Name == member.ContainingType.Name + "Id"
            || marks.Contains("KeyAttribute") || marks.Contains("PrimaryKeyAttribute");
        return isKey && !marks.Contains("IdentityAttribute") && !IsSetOnCreation(member)
            && Declaration.Read(type) is { } id && !id.Kind.Has(KindTraits.NeedsValueType | KindTraits.HasParts);
    }

    private static bool IsSetOnCreation(ISymbol key) =>
        key is IPropertySymbol { IsRequired: true }
        || key.ContainingType.InstanceConstructors.All(constructor => constructor.Parameters.Any(parameter =>
            parameter.Type.IsSameAs(ReachableIds.TypeOf(key)) || parameter.Type.IsSameAs(key.ContainingType)))
        || key.DeclaringSyntaxReferences.Any(part =>
            part.GetSyntax() is PropertyDeclarationSyntax { Initializer: not null });

    private static bool Sets(IOperation step, ISymbol key) => step switch
    {
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } => target.Member.IsSameAs(key),
        IArgumentOperation { Parent: IObjectCreationOperation, Parameter: { } parameter } =>
            string.Equals(parameter.Name, key.Name, StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
