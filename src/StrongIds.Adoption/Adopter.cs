using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Editing;
using StrongIds.Adoption.Flow;
using StrongIds.Adoption.Model;
using StrongIds.Adoption.Solving;

namespace StrongIds.Adoption;

/// <summary>
/// Rewrites the solution and compiles the result. After each failure it takes on less, first fewer variables and then
/// fewer keys, so it ends with a solution that compiles.
/// </summary>
internal sealed class Adopter(EfModel model, IReadOnlyList<Key> asked, CancellationToken cancellation)
{
    private readonly EfModel _model = model;
    private readonly Codebase _code = model.Code;
    private readonly FlowGraph _graph = FlowAnalysis.Run(model, cancellation);
    private readonly Verdicts _verdicts = new(asked);
    private readonly HashSet<Slot> _keptPrimitive = [];

    public async Task<Solution> RunAsync()
    {
        var check = new CompileCheck(_code, cancellation);
        _verdicts.Refuse(await check.FindUnreadableAsync(asked).ConfigureAwait(false));
        _verdicts.Refuse(from key in asked let why = FindObstacle(key) where why is not null select (key, why));
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var clusters = new Clusters(_graph, _verdicts.Adopted);
            if (_verdicts.Refuse(clusters.Conflicts))
            {
                continue;
            }

            new Spreading(_code, clusters).Run(_keptPrimitive);
            var rewrite = new Rewrite(_code, _graph, clusters, _verdicts);
            if (_verdicts.Refuse(rewrite.Obstacles))
            {
                continue;
            }

            var (solution, errors) = await CompleteAsync(rewrite.Apply(), check).ConfigureAwait(false);
            if (errors.Count == 0)
            {
                return await ExplainAgainAsync(solution).ConfigureAwait(false);
            }

            Retreat([.. errors.Select(error => (error, Suspects(error, rewrite.Edits, clusters)))], clusters);
        }
    }

    // A reason may quote code that adopting the other keys has just changed, and a second run must change nothing.
    private async Task<Solution> ExplainAgainAsync(Solution solution)
    {
        var adopted = _verdicts.Adopted;
        var refused = asked.Except(adopted).Select(key => key.Owner.Identity()).ToList();
        if (adopted.Count == 0 || refused.Count == 0
            || solution != await WithMembersAsync(solution).ConfigureAwait(false))
        {
            return solution;
        }

        var next = await EfModel.ReadAsync(solution, cancellation).ConfigureAwait(false);
        var keys = next.Keys.All.Where(key => refused.Contains(key.Owner.Identity()));
        return await new Adopter(next, [.. keys], cancellation).RunAsync().ConfigureAwait(false);
    }

    private async Task<(Solution, List<Diagnostic>)> CompleteAsync(Solution solution, CompileCheck check)
    {
        if (_verdicts.Adopted.Count == 0)
        {
            return (solution, []);
        }

        var problems = await ProblemsAsync().ConfigureAwait(false);
        if (problems.FindAll(problem => problem.Id == LibrarySetUps.RuleId) is { Count: > 0 } missing)
        {
            solution = await LibrarySetUps.AddAsync(solution, missing, cancellation).ConfigureAwait(false);
            problems = await ProblemsAsync().ConfigureAwait(false);
        }

        // Any other warning is left for the build to show. This one says that a library would break, and has no cure.
        const string LibraryLimit = "STRID026";
        return (solution, problems.FindAll(one => one.Severity == DiagnosticSeverity.Error || one.Id == LibraryLimit));

        async Task<List<Diagnostic>> ProblemsAsync()
        {
            var whole = await WithMembersAsync(solution).ConfigureAwait(false);
            return await check.FindNewProblemsAsync(whole).ConfigureAwait(false);
        }
    }

    private Task<Solution> WithMembersAsync(Solution solution) =>
        GeneratedMembers.EnsureAsync(solution, _code, cancellation);

    private string? FindObstacle(Key key)
    {
        if (!_code.CanEdit(key.OwnerDeclaration))
        {
            return $"{key.Owner.Name} is generated code, which the fix does not edit. Change its template";
        }

        if (key.Column.Entity.IsSeveralTables)
        {
            return $"{key.Owner.Name} is mapped to several tables, which would share one ID. Give each a class";
        }

        var homes = new[] { key.OwnerDeclaration, key.Marked }.Select(home => _code.FileOf(home)!);
        if (homes.FirstOrDefault(home => !home.References("StrongIds")) is { } file)
        {
            return $"the project {file.Project.Name} would name an ID. Add the package StrongIds to it";
        }

        // One look serves all the keys of a base class.
        var isFirstHeir = key.SharedBase is not null && asked.First(one => one.SharedBase == key.SharedBase) == key;
        return isFirstHeir ? new SplitObstacles(_model, key.SharedBase!).Find() : null;
    }

    /// <summary>What was retyped in the statement or declaration that has the error.</summary>
    private List<Cluster> Suspects(Diagnostic error, Edits edits, Clusters clusters)
    {
        if (_code.FilesAt(Place.Of(error.Location).Path).FirstOrDefault() is not { } file)
        {
            return [];
        }

        var position = Math.Min(edits.OriginOf(file.Path, error.Location.SourceSpan.Start), file.Text.Length);
        var around = file.Root.FindToken(position).Parent!.AncestorsAndSelf()
            .FirstOrDefault(node => node is StatementSyntax or MemberDeclarationSyntax);
        var place = Place.Of(around ?? file.Root);
        var used = _graph.Uses.Where(use => place.Contains(use.Place)).Select(use => use.Slot);
        var declared = _graph.Written.Where(pair => place.Contains(pair.Key)).Select(pair => pair.Value);
        return [.. used.Concat(declared).Select(slot => clusters[slot]).Where(cluster => cluster.Id is not null)];
    }

    private void Retreat(List<(Diagnostic Error, List<Cluster> Suspects)> errors, Clusters clusters)
    {
        var suspects = errors.SelectMany(error => error.Suspects).ToList();
        var followers = (suspects.Count > 0 ? suspects : clusters.All)
            .Where(cluster => cluster is { HoldsKey: false, Id: not null })
            .ToList();
        _keptPrimitive.UnionWith(followers.Select(cluster => cluster.Slots[0]));
        if (followers.Count > 0)
        {
            return;
        }

        // An error that no key can be blamed for comes from splitting a base class, or else may come from any key.
        _keptPrimitive.Clear();
        var blamed = errors.SelectMany(one => one.Suspects, (one, suspect) => Refusal(suspect.Id!.Key, one.Error));
        if (!_verdicts.Refuse(blamed))
        {
            var splits = _verdicts.Adopted.Where(key => key.SharedBase is not null).ToList();
            var all = splits.Count > 0 ? splits : _verdicts.Adopted;
            _verdicts.Refuse(all.Select(key => Refusal(key, errors[0].Error)));
        }

        static (Key, string) Refusal(Key key, Diagnostic error)
        {
            var cure = key.SharedBase is { } shared
                ? $"Give {shared.Type.Name} a type parameter for the key"
                : "Change that code first";
            return CompileCheck.IsOfCompiler(error)
                ? (key, $"the result would not compile ({CompileCheck.Describe(error)}). {cure}")
                : (key, $"the result would get {CompileCheck.Describe(error)}");
        }
    }
}
