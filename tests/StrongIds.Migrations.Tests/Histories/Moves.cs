namespace StrongIds.Migrations.Tests.Histories;

/// <summary>What a team does between two releases.</summary>
internal sealed record Move(string Name, Layout Next)
{
    /// <summary>A table whose scaffolded drop and create are replaced with a rename.</summary>
    public (StoredTable From, StoredTable To)? RenamedByHand { get; init; }

    /// <summary>Two branches, whose migrations were each added without the other.</summary>
    public (int Module, Layout One, Layout Other)? Merged { get; init; }
}

/// <summary>Picks moves at random. Each gives null where the layout leaves no room for it.</summary>
internal sealed class Moves(Random random, Engine engine)
{
    private const int MostTables = 5;

    private int _serial;

    public Move Next(Layout now)
    {
        Func<Layout, Move?>[] moves =
            [Add, Add, Exclude, HandOver, Rename, RenameByHand, Copy, Drop, ChangeId, ChangeId, MoveSchema, Merge];
        while (true)
        {
            if (Pick(moves)!(now) is { } move && IsSound(move.Next))
            {
                return move;
            }
        }
    }

    public bool IsIdentity(Type id) => Layout.DeclarationOf(id).Kind is var kind
        && (kind == Kind.Identity || (kind == Kind.Auto && engine != Engine.PostgreSql));

    // An identity serves one table, and a copy needs something to copy.
    private bool IsSound(Layout layout) => layout.Tables.Count <= MostTables && layout.Tables.All(table =>
        layout.Generating(table.Family).Count is > 0 and var count
        && (count == 1 || !IsIdentity(layout.Ids[table.Family])));

    private T? Pick<T>(IEnumerable<T> choices)
        where T : class => choices.ToList() is [_, ..] all ? all[random.Next(all.Count)] : null;

    private StoredTable NewTable(Layout now, int owner) =>
        new(++_serial, random.Next(now.Ids.Count), owner, now.Schemas[owner]);

    private int AnyModule(Layout now) => random.Next(now.Schemas.Count);

    private Move Add(Layout now) => new("add", now.With(NewTable(now, AnyModule(now))));

    private Move Copy(Layout now) => new("copy", now.With(NewTable(now, AnyModule(now)) with { IsCopy = true }));

    private Move? Drop(Layout now) =>
        Pick(now.Tables) is { } table ? new("drop", now with { Tables = now.Tables.Remove(table) }) : null;

    private Move? Exclude(Layout now) => (Pick(now.Tables), AnyModule(now)) is ({ } table, var guest)
        && guest != table.Owner
            ? new("exclude", now.With(table with { Guests = table.Guests.SymmetricExcept([guest]) }))
            : null;

    private Move? HandOver(Layout now) => Pick(now.Tables) is { Guests: [var heir, ..] guests } table
        ? new("hand over", now.With(table with { Owner = heir, Guests = guests.Remove(heir).Add(table.Owner) }))
        : null;

    private Move? Rename(Layout now) =>
        Pick(now.Tables) is { } table ? new("rename", now.With(table with { Name = $"t{++_serial}" })) : null;

    private Move? RenameByHand(Layout now)
    {
        if (Pick(now.Tables) is not { IsCopy: false } table || ChangeId(now, table.Family) is not { } changed
            || !IsDrawn(now.Ids[table.Family]) || !IsDrawn(changed.Ids[table.Family]))
        {
            return null;
        }

        var renamed = table with { Entity = $"e{++_serial}", Name = $"t{_serial}" };
        return new("rename by hand", changed.With(renamed)) { RenamedByHand = (table, renamed) };

        static bool IsDrawn(Type id) => Layout.DeclarationOf(id).Kind is not (Kind.Identity or Kind.Auto);
    }

    private Move? ChangeId(Layout now) =>
        Pick(now.Tables) is { } table && ChangeId(now, table.Family) is { } next ? new("change an ID", next) : null;

    private Layout? ChangeId(Layout now, int family) => Pick(Families.Forms[family]) is { } id && id != now.Ids[family]
        ? now with { Ids = now.Ids.SetItem(family, id) }
        : null;

    private Move? MoveSchema(Layout now)
    {
        var module = AnyModule(now);
        if (now.Schemas[module] is not { } from)
        {
            return null;
        }

        var to = from == History.CommonSchema ? $"module{module}" : History.CommonSchema;
        var tables = now.Tables.ConvertAll(table => table.Owner == module ? table with { Schema = to } : table);
        return new("move to a schema", now with { Schemas = now.Schemas.SetItem(module, to), Tables = tables });
    }

    private Move Merge(Layout now)
    {
        var module = AnyModule(now);
        StoredTable one = NewTable(now, module), other = NewTable(now, module);
        return new("merge", now.With(one).With(other)) { Merged = (module, now.With(one), now.With(other)) };
    }
}
