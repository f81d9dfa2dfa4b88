using System.Text.RegularExpressions;

namespace StrongIds.Docs.Tests;

/// <summary>Finds the marked regions of the tests and samples.</summary>
internal static partial class Snippets
{
    public static Dictionary<string, string> ReadAll(string root)
    {
        var snippets = new Dictionary<string, string>();
        foreach (var path in SourceFiles(Path.Combine(root, "tests")).Concat(SourceFiles(Path.Combine(root, "samples"))))
        {
            foreach (var (name, code) in Read(path))
            {
                if (!snippets.TryAdd(name, code))
                {
                    throw new InvalidDataException($"{path}: the snippet name {name} is used twice.");
                }
            }
        }

        return snippets;
    }

    private static IEnumerable<string> SourceFiles(string folder) => Directory.Exists(folder) && Path.GetFileName(folder) is not ("bin" or "obj")
        ? Directory.EnumerateFiles(folder, "*.cs").Concat(Directory.EnumerateDirectories(folder).SelectMany(SourceFiles))
        : [];

    private static IEnumerable<(string Name, string Code)> Read(string path)
    {
        var open = new Stack<(string Name, List<string> Lines)>();
        foreach (var line in File.ReadLines(path))
        {
            if (Beginning().Match(line) is { Success: true } beginning)
            {
                open.Push((beginning.Groups[1].Value, []));
            }
            else if (line.Trim() == "// end-snippet")
            {
                yield return open.TryPop(out var snippet)
                    ? (snippet.Name, Dedent(snippet.Lines))
                    : throw new InvalidDataException($"{path}: a snippet ends that never began.");
            }
            else
            {
                foreach (var snippet in open)
                {
                    snippet.Lines.Add(line.TrimEnd());
                }
            }
        }

        if (open.TryPeek(out var unended))
        {
            throw new InvalidDataException($"{path}: the snippet {unended.Name} never ends.");
        }
    }

    private static string Dedent(List<string> lines)
    {
        var indent = lines.Where(line => line.Length > 0).Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        return string.Join('\n', lines.Select(line => line.Length > 0 ? line[indent..] : line)).Trim('\n');
    }

    [GeneratedRegex(@"^\s*// begin-snippet: (\S+)\s*$")]
    private static partial Regex Beginning();
}
