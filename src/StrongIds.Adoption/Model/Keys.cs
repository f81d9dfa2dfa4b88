using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Model;

/// <summary>Lists the keys that could become IDs, and picks each one's name and kind.</summary>
internal sealed class Keys
{
    private static readonly string[] NameEndings = ["Id", "Key"];

    private readonly Codebase _code;
    private readonly Entities _entities;
    private readonly ForeignKeys _foreignKeys;
    private readonly Dictionary<Place, SharedBase> _bases = [];
    private readonly List<Key> _all = [];
    private readonly HashSet<string> _takenNames;
    private readonly HashSet<Column> _neverGenerated;
    private string? _guidKind;

    public Keys(Codebase code, Entities entities, ForeignKeys foreignKeys)
    {
        _code = code;
        _entities = entities;
        _foreignKeys = foreignKeys;
        _takenNames = [.. code.Types.Where(type => type.ContainingType is null).Select(type => type.DottedName())];
        _neverGenerated = [.. code.ModelCalls
            .Where(call => call.TargetMethod.Name == "ValueGeneratedNever")
            .SelectMany(call => ConfiguredBy(call, entities))
            .Select(column => column.AtRoot)];
        foreach (var entity in entities.All.Where(entity => entity.Base is null && !entity.IsOwned))
        {
            if (entity.Key is [{ Primitive: not null } column] && !foreignKeys.Contains(column))
            {
                Add(column);
            }
        }

        _bases.Values.ToList().ForEach(AddOtherHeirs);
    }

    public IReadOnlyList<Key> All => _all;

    public IEnumerable<SharedBase> SharedBases => _bases.Values;

    /// <summary>The columns that a call on a property's builder configures.</summary>
    public static IEnumerable<Column> ConfiguredBy(IInvocationOperation call, Entities entities) =>
        from link in call.Chain()
        where link.TargetMethod.Name is "Property" or "IndexerProperty" && link.TargetMethod.IsOfEntityFramework()
        from entity in entities.Matching(Entities.SubjectOf(link.Receiver()))
        from name in link.PropertyNames().Take(1)
        select new Column(entity, name);

    private static ISymbol FirstDeclared(ISymbol member) =>
        member is IPropertySymbol { OverriddenProperty: { } overridden } ? FirstDeclared(overridden) : member;

    private void Add(Column column)
    {
        var (owner, member) = (column.Entity.Type, FirstDeclared(column.Member!));
        if (member.Declaration() is not { } declared || _code.FileOf(declared) is not { } file
            || owner.Declaration() is not { } ownerDeclaration || _code.FileOf(ownerDeclaration) is null)
        {
            return;
        }

        SharedBase? shared = null;
        var isTypeArgument = member.OriginalDefinition.ValueType() is ITypeParameterSymbol;
        if (!isTypeArgument && member.ContainingType.Identity() != owner.Identity())
        {
            if (declared is not PropertyDeclarationSyntax property)
            {
                return;
            }

            if (!_bases.TryGetValue(Place.Of(property), out shared))
            {
                _bases.Add(Place.Of(property), shared = new(property, file.Model));
            }
        }

        var marked = isTypeArgument
            ? ownerDeclaration
            : declared.FirstAncestorOrSelf<FieldDeclarationSyntax>() ?? declared;
        var isForeign = _foreignKeys.Contains(column);
        _all.Add(new(column, PickName(owner), PickKind(column), marked, shared) { IsForeign = isForeign });
    }

    // Once the base class has no key, every class below it needs an ID, mapped or not.
    private void AddOtherHeirs(SharedBase shared)
    {
        var heirs = _code.Types.Where(type => type.BaseType.DerivesFrom(shared.Type));
        foreach (var heir in heirs.OrderBy(type => type.AndBases().Count()))
        {
            var entity = _entities.Find(heir);
            var isAboveEntity = entity is null && _entities.All.Any(one => one.Type.DerivesFrom(heir));
            if (isAboveEntity)
            {
                shared.AddRelaysOf(heir, _code);
            }
            else if ((entity is not null || !heir.IsAbstract)
                && !_all.Any(key => key.SharedBase == shared && heir.DerivesFrom(key.Owner)))
            {
                Add(new(entity ?? new Entity(heir), shared.Property.Identifier.ValueText));
            }
        }
    }

    private string PickName(INamedTypeSymbol owner)
    {
        var space = owner.ContainingNamespace.IsGlobalNamespace ? "" : owner.ContainingNamespace.DottedName() + ".";
        return NameEndings
            .Concat(Enumerable.Range(2, _takenNames.Count + 1).Select(number => $"Id{number}"))
            .Select(ending => owner.Name + ending)
            .First(name => !WouldHide(name, owner.ContainingNamespace) && _takenNames.Add(space + name));
    }

    // Where the entity's namespace is in scope, a new type of this name would take the place of the one that is meant.
    private bool WouldHide(string name, INamespaceSymbol space) => _code.Files
        .SelectMany(file => file.UsesOfName(name), (file, use) => (file, use))
        .Any(one => one.file.Model.GetSymbolInfo(one.use).Symbol is INamespaceOrTypeSymbol
            && one.file.HasInScope(space.DottedName(), one.use));

    private string PickKind(Column column)
    {
        var option = column.Member!.FindAttribute(Entities.Schema, "DatabaseGeneratedAttribute");
        if (_neverGenerated.Contains(column.AtRoot) || option?.ConstructorArguments[0].Value is 0
            || !column.Entity.Key.Contains(column.AtRoot))
        {
            return "Assigned";
        }

        if (column.Primitive != "Guid")
        {
            return "Identity";
        }

        // Each provider makes a Guid key in the order that suits its index.
        return _guidKind ??= _code.UsesProvider("SqlServer", "AzureSql") ? "UuidSqlServer" : OtherGuidKind();

        string OtherGuidKind() => _code.UsesProvider("Npgsql", "MySql") ? "UuidV7" : "Uuid";
    }
}
