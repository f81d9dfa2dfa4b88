namespace StrongIds.EntityFrameworkCore.Model;

/// <summary>
/// What the model says of each ID. Migration snapshots and compiled models hold these names and values, so they can
/// never change. Format 1 had only <see cref="Counter"/> and <see cref="CounterTerms"/>.
/// </summary>
internal static class ModelAnnotations
{
    /// <summary>On a model in which every ID property is described.</summary>
    public const string Format = "StrongIds:Format";

    public const int CurrentFormat = 2;

    /// <summary>On the model, before the code of each change that the user sees to by hand.</summary>
    public const string AcceptedChange = "StrongIds:Accepted:";

    /// <summary>On the model, before the full name of each ID type that it never generates.</summary>
    public const string NeverGenerated = "StrongIds:NeverGenerated:";

    /// <summary>The ID type's full name.</summary>
    public const string Id = "StrongIds:Id";

    /// <summary>
    /// What the column holds, in words. Rows can be read only under the form that they were written in.
    /// </summary>
    public const string Form = "StrongIds:Form";

    /// <summary>The stored text of the empty ID.</summary>
    public const string Empty = "StrongIds:Empty";

    /// <summary>Left out where the column cannot hold it.</summary>
    public const string Prefix = "StrongIds:Prefix";

    /// <summary>
    /// The greatest value of an integer that is unsigned or stored as text, or the greatest length of a string. It is
    /// a long, or a decimal where a long cannot hold it.
    /// </summary>
    public const string Limit = "StrongIds:Limit";

    /// <summary>True for an unsigned integer, whose column need not be.</summary>
    public const string Unsigned = "StrongIds:Unsigned";

    /// <summary>How many check digits end the stored text. Left out when none do.</summary>
    public const string CheckDigits = "StrongIds:CheckDigits";

    /// <summary>The namespace of name-based UUIDs.</summary>
    public const string Namespace = "StrongIds:Namespace";

    /// <summary>On a property that StrongIds fills without a counter: where its values come from, in words.</summary>
    public const string Maker = "StrongIds:Maker";

    /// <summary>On a property that a counter or an identity column fills. Its value says which.</summary>
    public const string Counter = "StrongIds:Counter";

    /// <summary>
    /// The value of <see cref="Counter"/> for an identity column. Otherwise it is the counter's name.
    /// </summary>
    public const string IdentityColumn = "";

    /// <summary>What the counter's stored number means. Format 1 left it out for someone else's table.</summary>
    public const string CounterTerms = "StrongIds:CounterTerms";

    public const string CounterSchema = "StrongIds:CounterSchema";

    /// <summary>True for a counted property of a table that is excluded from migrations.</summary>
    public const string MigratedElsewhere = "StrongIds:MigratedElsewhere";

    /// <summary>Left out when it is 1.</summary>
    public const string Start = "StrongIds:Start";

    /// <summary>The name of the scope's property.</summary>
    public const string Scope = "StrongIds:Scope";

    /// <summary>True when the scope's column holds something else than the value that it is counted under.</summary>
    public const string ScopeIsConverted = "StrongIds:ScopeIsConverted";

    /// <summary>This and the next three copy [CounterTable].</summary>
    public const string ForeignTable = "StrongIds:CounterTable";

    public const string ForeignKeyColumn = "StrongIds:CounterKeyColumn";

    public const string ForeignValueColumn = "StrongIds:CounterValueColumn";

    public const string ForeignStoresLastUsed = "StrongIds:CounterStoresLastUsed";
}

/// <summary>The wording of <see cref="ModelAnnotations.Form"/> and <see cref="ModelAnnotations.Maker"/>.</summary>
internal static class DescriptionWords
{
    public const string Integers = "integers";
    public const string Uuids = "UUIDs";
    public const string Strings = "strings";
    public const string Bytes = "16 bytes";
    public const string Converted = "what the application's converter gives";

    /// <summary>Follows a form, before the date fields and the width of the count.</summary>
    public const string Dated = " dated ";

    public const string RandomValues = "random values";
    public const string Snowflakes = "snowflakes";

    /// <summary>Begins a maker that is the user's own query or class.</summary>
    public const string UsersOwn = "the ";
}
