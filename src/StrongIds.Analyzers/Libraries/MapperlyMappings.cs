using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.Libraries;

/// <summary>A pair of types, one of them an ID, that is mapped wrongly or not at all.</summary>
/// <param name="Declared">The user's partial method, where that is for this very pair. Mapperly never hands
/// such a method on to another.</param>
internal sealed record WrongMapping(TypePair Pair, IMethodSymbol? Declared);

/// <summary>
/// Reads the code that Mapperly generated for one mapper. That shows what it matched with what, however the user
/// renamed or flattened members.
/// </summary>
internal sealed class MapperlyMappings(INamedTypeSymbol mapper, Compilation project, CancellationToken cancellation)
{
    public const string Namespace = "Riok.Mapperly.Abstractions";

    private readonly ILookup<bool, IMethodSymbol> _isGenerated = mapper.GetMembers().OfType<IMethodSymbol>()
        .Select(method => method.PartialImplementationPart ?? method)
        .ToLookup(IsGenerated);

    public IEnumerable<WrongMapping> Wrong()
    {
        var bodies = _isGenerated[true].Select(method => (Method: method, Steps: StepsOf(method))).ToList();
        var allSteps = bodies.SelectMany(body => body.Steps).ToList();

        // A member that Mapperly cannot map at all leaves no trace in its code.
        var leftOut = bodies.SelectMany(body => TypePair.Of(body.Method)?.Members([], StringComparison.Ordinal) ?? [])
            .Where(pair => IsUnseen(pair) && MapperlyMethods.CanWrite(pair))
            .Where(pair => !IsOwn(pair) && !CallsMapping(allSteps, pair))
            .Select(pair => new WrongMapping(pair.WithoutNulls(), null));
        return bodies.SelectMany(body => WrongIn(body.Method, body.Steps)).Concat(leftOut)
            .GroupBy(wrong => (wrong.Pair.Key, wrong.Pair.TakesNull, wrong.Pair.GivesNull, wrong.Declared?.Name))
            .Select(equal => equal.First());
    }

    private static bool IsGenerated(IMethodSymbol method) =>
        method.Locations.FirstOrDefault()?.SourceTree?.FilePath.Contains("Riok.Mapperly") == true;

    /// <summary>Whether Mapperly added the method of its own accord.</summary>
    private static bool IsHelper(IMethodSymbol method) => IsGenerated(method) && method.PartialDefinitionPart is null;

    // Its constructor and casts take a value, where its text has more.
    private static bool TextIsNotValue(ITypeSymbol? id) =>
        Declaration.Read(id) is { ValueType.IsText: true, Prefix.Length: > 0 };

    private static bool CallsMapping(List<IOperation> steps, TypePair pair) => steps.Any(step => step switch
    {
        IInvocationOperation { TargetMethod: var method } => pair.IsMappedBy(method) && !IsHelper(method),
        IConversionOperation { OperatorMethod: { } cast } => pair.IsMappedBy(cast),
        _ => false,
    });

    private List<IOperation> StepsOf(IMethodSymbol method)
    {
        var syntax = method.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        var body = project.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellation);
        return body?.Descendants().ToList() ?? [];
    }

    private bool IsOwn(TypePair pair) => _isGenerated[false].Any(pair.IsMappedBy);

    private IEnumerable<WrongMapping> WrongIn(IMethodSymbol method, List<IOperation> steps)
    {
        var declared = (TypePair.Of(method)?.Items() ?? [])
            .Select(pair => IsHelper(method) && pair.IsMappedBy(method) ? pair.WithoutNulls() : pair)
            .ToList();
        var unseen = declared.Where(pair => IsUnseen(pair) && !CallsMapping(steps, pair));
        var wrong = unseen.Any()
            ? unseen
            : steps.SelectMany(WrongIn).Select(pair => declared.Find(item => item.Key == pair.Key) ?? pair);

        // A projection has copies of the user's own methods in it.
        var isProjection = method.ReturnType.Name == nameof(IQueryable);
        return wrong.Where(pair => !isProjection || !IsOwn(pair))
            .Select(pair => new WrongMapping(pair, pair.IsMappedBy(method) ? method.PartialDefinitionPart : null));
    }

    // To Mapperly an ID of this project has no members, but for ToString and the parts of a composite.
    private bool IsUnseen(TypePair pair)
    {
        var (source, target) = (pair.Source, pair.Target);
        var isPlain = target.SpecialType is SpecialType.System_String or SpecialType.System_Object;
        return !source.IsSameAs(target) && ((IsHidden(source, target) && !isPlain) || IsHidden(target, source));
    }

    private bool IsHidden(ITypeSymbol id, ITypeSymbol other) => Declaration.Read(id) is { } declaration
        && id.IsDeclaredIn(project)
        && (declaration.ValueType is not null || other.SpecialType == SpecialType.System_String);

    private IEnumerable<TypePair> WrongIn(IOperation step)
    {
        var text = project.GetSpecialType(SpecialType.System_String);
        return step switch
        {
            IConversionOperation { OperatorMethod: { } cast } when TextIsNotValue(cast.ContainingType) =>
                [TypePair.Of(cast)!],
            IObjectCreationOperation { Arguments.Length: 1, Type: { } id } when TextIsNotValue(id) => [new(text, id)],

            // A projection has no method for the ID, so what it was mapped from is gone.
            IObjectCreationOperation { Arguments.Length: 0, Initializer: null, Type: { } id }
                when id.IsStrongId() && id.GetMembers("Value").FirstOrDefault() is IPropertySymbol value =>
                [new(value.Type, id), new(text, id)],
            _ => [],
        };
    }
}
