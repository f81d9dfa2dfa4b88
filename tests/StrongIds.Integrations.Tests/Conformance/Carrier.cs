namespace StrongIds.Integrations.Tests.Conformance;

/// <summary>Writes an object with one library and reads it back, perhaps as another type.</summary>
public abstract class Carrier
{
    /// <summary>Whether it holds the stored form of an ID, and not its text.</summary>
    public virtual bool IsDatabase => false;

    public virtual bool HasLists => true;

    public virtual bool HasKeysOf(Type id) => true;

    /// <summary>Several libraries take only public types, and some glue only IDs that this project can name.</summary>
    public virtual bool Takes(object id) => id.GetType().IsPublic;

    public abstract TOut Carry<TIn, TOut>(TIn value);
}
