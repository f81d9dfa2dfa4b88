namespace StrongIds.Integrations;

/// <summary>
/// The text that an ID's TypeConverter last refused on this thread. Newtonsoft.Json swallows that refusal and tries the
/// cast from string, which would take "CU-1" for the value of SH-CU-1. Remembering the text lets that one cast refuse too.
/// </summary>
internal static class RefusedText
{
    [ThreadStatic]
    private static (Type Id, string Text, string Message)? _last;

    public static void Remember(Type id, string text, string message) => _last = (id, text, message);

    /// <summary>Returns the refusal, once, when this very string is the one refused.</summary>
    public static string? Take(Type id, string? text)
    {
        var last = _last;
        _last = null;
        return last is { } refused && refused.Id == id && ReferenceEquals(refused.Text, text) ? refused.Message : null;
    }
}
