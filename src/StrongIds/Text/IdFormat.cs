namespace StrongIds.Text;

/// <summary>What the text of an ID looks like, for code that does not know its value type.</summary>
internal abstract class IdFormat
{
    protected IdFormat(string? prefix, int maxBodyLength)
    {
        Prefix = prefix ?? "";
        MaxLength = Prefix.Length + maxBodyLength;
    }

    public string Prefix { get; }

    /// <summary>The most UTF-16 characters of canonical text.</summary>
    public int MaxLength { get; }

    public bool IsJsonNumber { get; protected init; }

    /// <summary>Matches canonical text. It is unanchored, and in the ECMAScript syntax of JSON Schema.</summary>
    public string Pattern => LiteralPattern(Prefix) + BodyPattern;

    /// <summary>The name by which schemas know the whole text, if it has one.</summary>
    public virtual string? StandardName => null;

    /// <summary>Fixed text that can follow the prefix. There may be several, as a hook may refuse the first.</summary>
    public abstract string[] ExampleBodies { get; }

    public abstract string BodyPattern { get; }

    /// <summary>The examples of a kind whose typical value, if it has one, is written plainly as given.</summary>
    public virtual IEnumerable<string> ExampleBodiesLike(string? typical) =>
        typical is null ? ExampleBodies : [typical];

    protected static string DigitsPattern(int count) => $"[0-9]{{{count}}}";

    // Regex.Escape escapes spaces and #, which ECMAScript's Unicode mode refuses, but not ] and }, which it needs.
    protected static string LiteralPattern(string text) => string.Concat(text.Select(Escape));

    private static string Escape(char character) =>
        @"^$\.*+?()[]{}|".Contains(character, StringComparison.Ordinal) ? $@"\{character}" : $"{character}";
}
