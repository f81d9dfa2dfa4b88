using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Analyzers.Libraries;
using StrongIds.Generator.Parsing;

namespace StrongIds.Analyzers.SetUps;

/// <summary>
/// Judges the uses of a library in one member. An object that the member makes needs its own call; any other use needs
/// a call somewhere in the project or its references. Only a program knows that no host makes that call for it.
/// </summary>
internal sealed class SetUpCheck(ProjectSetUps project, Library library, SetUp setUp, OperationAnalysisContext context)
{
    private readonly CancellationToken _cancellation = context.CancellationToken;
    private readonly IEnumerable<IOperation> _steps = Steps.Around(context.Operation);

    private Compilation Compilation => project.Compilation;

    private IEnumerable<SetUpCall> Calls => project.CallsOf(library, _cancellation);

    private IEnumerable<IOperation> Uses => _steps.Where(step => setUp.IsUsedBy(step, library));

    private bool HasDefault => Calls.Any(call => call is { IsOnObject: false, Id: null });

    private bool IsSetUpByReference => project.ReferencesThatSetUp(library).Length > 0;

    private bool HasLastWord => Compilation.IsProgram() || project.TrustsNoHost;

    public void Run()
    {
        // The member's first use speaks for all of them.
        if (Uses.First() != context.Operation)
        {
            return;
        }

        var sites = setUp.SitesAmong(_steps, library).ToList();
        if (sites.Count == 0 && setUp.ListsIds)
        {
            CheckEachId();
            return;
        }

        // The search for an ID costs most, so it waits until a call is missing.
        var unserved = sites.FindAll(site => !IsServed(site, sites));
        var isMissing = sites.Count > 0 ? unserved.Count > 0 : !IsSetUpElsewhere();
        if (isMissing && FindSubject() is var (use, subject))
        {
            var cures = sites.Count > 0 ? unserved.Select(site => site.Cure) : CuresElsewhere();
            cures.ToList().ForEach(cure => Report(use, subject, cure));
        }
    }

    private static bool BelongsTo(SyntaxNode call, FoundSite site)
    {
        var holder = site.Syntax.Ancestors().Select(NameGivenBy).FirstOrDefault(name => name is not null);
        return call.Span.Contains(site.Syntax.Span)
            || site.Syntax.ChildNodes().OfType<ArgumentListSyntax>().Any(list => list.Span.Contains(call.Span))
            || call.GetFirstToken().ValueText == holder;
    }

    private static string? NameGivenBy(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Identifier.ValueText,
        AssignmentExpressionSyntax assignment => assignment.Left.GetLastToken().ValueText,
        StatementSyntax or LambdaExpressionSyntax => "",
        _ => null,
    };

    private bool IsWritten(NameSearch name) => name.FilesOf(Compilation, _cancellation).Any(HandWritten.IsHandWritten);

    private bool IsServed(FoundSite site, List<FoundSite> neighbours)
    {
        if (site.Kind.OptionsType is { } options
            && site.Syntax is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 0 })
        {
            return IsWritten(options);
        }

        if (setUp.IsOneService)
        {
            return !HasLastWord || Calls.Any() || IsSetUpByReference;
        }

        // A call that belongs to no site may be for any.
        var calls = _steps.OfType<IInvocationOperation>()
            .Where(call => call.TargetMethod.IsExtensionMethod && SetUpCall.SetsUp(call.TargetMethod, library))
            .Select(call => call.Syntax);
        return calls.Any(call => BelongsTo(call, site) || !neighbours.Exists(other => BelongsTo(call, other)))
            || Calls.Any(call => call.IsOnObject && !call.SitesBeside.Intersect(setUp.Sites).Any())
            || (setUp.FallsBackToDefault && HasDefault)
            || MayBeServedByReference();
    }

    // An object that is made and used here is out of another project's reach, unless the member calls that project.
    private bool MayBeServedByReference() => project.ReferencesThatSetUp(library).Any(reference =>
        setUp.FallsBackToDefault
        || Uses.Any(setUp.IsBlanketUse)
        || _steps.Any(step => reference.IsSameAs(step.UsedMember()?.ContainingAssembly)));

    private bool IsSetUpElsewhere()
    {
        if (setUp.DefaultSetting is { } setting)
        {
            return HasDefault || IsSetUpByReference || IsWritten(setting);
        }

        return Calls.Any(call => call.IsOnObject) || IsSetUpByReference || (setUp.FallsBackToDefault && HasDefault);
    }

    private IEnumerable<MissingSetUp> CuresElsewhere()
    {
        var isLeftToHost = setUp.IsOneService && !HasLastWord;
        if (!isLeftToHost && project.SharedSites(library, setUp, _cancellation) is { Length: > 0 } sites)
        {
            return sites.Select(site => site.Cure);
        }

        if (setUp.StartUp is not null)
        {
            return HasLastWord && !HasDefault ? AtStart() : [];
        }

        // The object is made out of sight, so there is no place for a fix.
        return Compilation.IsProgram() ? [new(Location.None, SetUpEdit.None, setUp.Sites[0].Code)] : [];
    }

    private IEnumerable<MissingSetUp> AtStart() =>
        ProgramStart.Run(Compilation, library.Glue!, setUp.StartUp!, _cancellation) is { } cure ? [cure] : [];

    private void CheckEachId()
    {
        // Once the project has the call, only an ID that is private to a class around this code can be left out.
        var hasCall = Calls.Any(call => call.Id is null);
        var nested = context.ContainingSymbol.ContainingType?.AndContainers().SelectMany(type => type.GetTypeMembers());
        var mayMeetPrivateId = nested?.Any(Symbols.IsStrongId) == true;
        if (!mayMeetPrivateId && (hasCall || project.SomeId(_cancellation) is null))
        {
            return;
        }

        foreach (var use in Uses)
        {
            var types = TypesMetBy(use);
            var ids = HandledIds.Within(types).Where(id => !Calls.Any(call => call.Id == id.PlainName())).ToList();
            if (ids.Find(id => Declaration.Read(id) is { } declared && declared.ToVisible() is null) is { } hidden)
            {
                var advice = $"make the ID internal, so that {setUp.StartUp} can name it";
                Report(use, $"the ID '{hidden.Name}'", new(Location.None, SetUpEdit.None, ""), advice);
                return;
            }

            if (!hasCall && FindUnlisted(ids, types.Exists(HandledIds.MayBeAnything)) is { } subject)
            {
                AtStart().ToList().ForEach(cure => Report(use, subject, cure));
                return;
            }
        }
    }

    // A reference's call cannot name this project's IDs, and no other project's can name its internal ones.
    private string? FindUnlisted(List<ITypeSymbol> ids, bool mayMeetAny)
    {
        bool IsUnlisted(ITypeSymbol id) => id.IsDeclaredIn(Compilation)
            ? HasLastWord || !id.IsPublic()
            : HasLastWord && !IsSetUpByReference;

        if (ids.Find(IsUnlisted) is { } met)
        {
            return $"the ID '{met.Name}'";
        }

        var needsAny = mayMeetAny && HasLastWord && !Calls.Any()
            && (!IsSetUpByReference || project.OwnIds(_cancellation).Any());
        return needsAny ? AnyId() : null;
    }

    private (IOperation Use, string Subject)? FindSubject()
    {
        if (AnyId() is not { } anyId)
        {
            // A library of defaults adds OpenAPI for projects that have the IDs.
            var servesOthers = project.TrustsNoHost && library.Package is not null
                && library.Glue!.HasOurPackageIn(Compilation);
            return servesOthers ? (context.Operation, "IDs") : null;
        }

        foreach (var use in Uses)
        {
            if (HandledIds.Within(TypesMetBy(use)).FirstOrDefault() is { } id)
            {
                return (use, $"the ID '{id.Name}'");
            }
        }

        var open = Uses.FirstOrDefault(use => setUp.IsBlanketUse(use) || TypesMetBy(use).Any(HandledIds.MayBeAnything));
        return open is null ? null : (open, anyId);
    }

    private string? AnyId() => project.SomeId(_cancellation) is { } name ? $"an ID such as '{name}'" : null;

    private List<ITypeSymbol> TypesMetBy(IOperation use)
    {
        _cancellation.ThrowIfCancellationRequested();
        return (use, context.ContainingSymbol) switch
        {
            (IAttributeOperation, ITypeSymbol marked) when !marked.IsStrongId() => [marked],
            (IInvocationOperation call, _) when !setUp.IsBlanketUse(use) =>
                [.. HandledIds.TypesIn(call).Where(type => !type.AndBases().Any(library.Owns))],
            _ => [],
        };
    }

    private void Report(IOperation use, string subject, MissingSetUp cure, string? advice = null)
    {
        if (!project.CanHaveGlue(library, _cancellation))
        {
            return;
        }

        advice ??= cure.Edit is SetUpEdit.StartUp or SetUpEdit.Type
            ? $"call {setUp.StartUp} at start-up"
            : $"{(cure.Code.Contains('=') ? "set" : "call")} {cure.Code.Replace("{0}.", "")} where it is set up";
        if (!library.Glue!.HasOurPackageIn(Compilation))
        {
            (cure, advice) = (cure with { Edit = SetUpEdit.None }, $"install {library.Package} and {advice}");
        }

        var problem = $"{library.Name} {library.Consequence} {subject}";
        context.ReportDiagnostic(cure.ToDiagnostic(use.Syntax.GetLocation(), problem, advice));
    }
}
