using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace StrongIds.Generator.Compiler;

/// <summary>
/// Keeps what binding a file has shown until that file or the project's references change, so that an edit elsewhere
/// binds nothing. A build parses every file anew, and so never meets an outdated fact.
/// </summary>
/// <typeparam name="T">It must hold no symbol, which would keep a compilation alive.</typeparam>
/// <param name="isSettled">Whether a fact may be kept.</param>
internal sealed class FileFacts<T>(Func<T, bool>? isSettled = null)
{
    private readonly ConditionalWeakTable<SyntaxTree, StrongBox<Entry?>> _entries = new();

    public IReadOnlyList<T> Of(SyntaxTree file, Compilation project, Func<SemanticModel, IEnumerable<T>> read)
    {
        var kept = _entries.GetOrCreateValue(file);
        if (kept.Value is { } entry && entry.References.SequenceEqual(project.ReferencedAssemblyNames))
        {
            return entry.Facts;
        }

        T[] facts = [.. read(project.GetSemanticModel(file))];
        kept.Value = isSettled is null || facts.All(isSettled)
            ? new Entry([.. project.ReferencedAssemblyNames], facts)
            : null;
        return facts;
    }

    private sealed record Entry(AssemblyIdentity[] References, T[] Facts);
}
