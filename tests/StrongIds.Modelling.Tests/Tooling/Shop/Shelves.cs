#if PARTS || STORED
using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace Shop;

[StrongId<long>(Kind.Assigned, Prefix = "A")]
public readonly partial struct AisleId;

[StrongId<int>(Kind.Sequence, Scope = "Aisle")]
public readonly partial struct LevelId;

[StrongId(Kind.Composite)]
public readonly partial record struct ShelfId(AisleId Aisle, LevelId Level);

public sealed class Shelf
{
#if STORED
    public ShelfId Id { get; set; }
#else
    public AisleId Aisle { get; set; }

    public LevelId Level { get; set; }

    public ShelfId Id
    {
        get => new(Aisle, Level);
        set => (Aisle, Level) = value;
    }
#endif

    public string? Label { get; set; }
}

public sealed class Box
{
    public int Id { get; set; }

#if STORED
    public ShelfId ShelfId { get; set; }

    public ShelfId? SpareId { get; set; }
#else
    public AisleId ShelfAisle { get; set; }

    public LevelId ShelfLevel { get; set; }

    public AisleId? SpareAisle { get; set; }

    public LevelId? SpareLevel { get; set; }
#endif

    public Shelf Shelf { get; set; } = null!;

    public Shelf? Spare { get; set; }
}

public static class Shelves
{
    /// <summary>Moves the one box to a new shelf, and says where the database has it.</summary>
    public static string MoveUp(DbContext db)
    {
        var shelf = db.Add(new Shelf { Id = new(new(7), default) }).Entity;
        var box = db.Set<Box>().Include(one => one.Shelf).SingleOrDefault() ?? db.Add(new Box { Shelf = shelf }).Entity;
#if STORED
        (box.SpareId, box.ShelfId) = (box.ShelfId, shelf.Id);
#endif
        db.SaveChanges();
        var saved = db.Set<Box>().AsNoTracking().Include(one => one.Shelf).Include(one => one.Spare).Single();
        return $"{saved.Shelf.Id} {saved.Spare?.Id} {db.Model.GetType().Name}";
    }
}
#endif
