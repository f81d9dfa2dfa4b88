namespace StrongIds.Integrations.Tests.Conformance;

/// <summary>What a library throws, and a pattern for the message at the root of it.</summary>
public sealed record Refusal(Type Exception, string Cause);

/// <summary>Writes an object with one library and reads it back, perhaps as another type.</summary>
public abstract class Carrier
{
    /// <summary>Whether it holds the stored form of an ID, and not its text.</summary>
    public virtual bool IsDatabase => false;

    public virtual bool HasLists => true;

    /// <summary>What the library throws when an ID refuses what it has read.</summary>
    public virtual Type Exception => typeof(FormatException);

    /// <summary>The refusal of 70,000 as a ShelfId.</summary>
    public virtual Refusal Overflow =>
        new(Exception, IsDatabase ? "found 70000, which does not fit" : "ShelfId: it is out of range for Int16");

    /// <summary>The refusal of a number. A format with no numbers gives its digits, which are parsed.</summary>
    public virtual Refusal NumberForText(string id, string cause) =>
        new(Exception, $"^{id} is read from a (JSON )?string, but found a number|is not a valid {id}: .*{cause}");

    public virtual bool HasKeysOf(Type id) => true;

    /// <summary>Several libraries take only public types, and some glue only IDs that this project can name.</summary>
    public virtual bool Takes(object id) => id.GetType().IsPublic;

    public abstract TOut Carry<TIn, TOut>(TIn value);
}
