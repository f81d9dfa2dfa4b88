namespace StrongIds.Modelling.Tests.Models;

// Every shape is generic in its key, so that one definition serves an ID and its primitive twin.
public abstract class Entity<TId>
    where TId : struct
{
    public TId Id { get; private set; }
}

public sealed class Author<TId> : Entity<TId>
    where TId : struct
{
    public string? Name { get; set; }

    public Portrait<TId>? Portrait { get; set; }

    public Author<TId>? Mentor { get; set; }

    public List<Note<TId>> Notes { get; } = [];

    public List<Tag<TId>> Tags { get; } = [];
}

/// <summary>Shares its author's key.</summary>
public sealed class Portrait<TId> : Entity<TId>
    where TId : struct
{
    public Author<TId>? Author { get; set; }
}

/// <summary>Has a shadow foreign key.</summary>
public sealed class Note<TId>
{
    public int Id { get; set; }

    public string? Text { get; set; }
}

public sealed class Tag<TId>
    where TId : struct
{
    public int Id { get; set; }

    public List<Author<TId>> Authors { get; } = [];
}

public sealed class Bound<TId>(TId id, string name)
{
    public TId Id { get; } = id;

    public string Name { get; } = name;
}

public abstract class Animal<TId> : Entity<TId>
    where TId : struct;

public sealed class Cat<TId> : Animal<TId>
    where TId : struct
{
    public int Lives { get; set; }
}

public sealed class Dog<TId> : Animal<TId>
    where TId : struct
{
    public int Tricks { get; set; }
}

public sealed class Parcel<TId>
    where TId : struct
{
    public int Id { get; set; }

    public Reference<TId> Complex { get; set; } = new();

    public Reference<TId> ComplexJson { get; set; } = new();

    public Owned<TId> Owned { get; set; } = new();

    public List<TId> Related { get; set; } = [];
}

public sealed class Reference<TId>
    where TId : struct
{
    public TId Target { get; set; }

    public TId? Other { get; set; }
}

public sealed class Owned<TId>
{
    public TId Target { get; set; } = default!;
}

public sealed class Basket<TId>
{
    public int Id { get; set; }

    public List<Line<TId>> Lines { get; } = [];
}

public sealed class Line<TId>
{
    public TId Id { get; set; } = default!;

    public int Quantity { get; set; }
}

public sealed class Account<TId>
{
    public int Id { get; set; }

    public TId Number { get; set; } = default!;

    public List<Posting<TId>> Postings { get; } = [];
}

public sealed class Posting<TId>
{
    public int Id { get; set; }

    public TId AccountNumber { get; set; } = default!;
}
