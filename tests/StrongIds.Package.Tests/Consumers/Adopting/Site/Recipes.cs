using Microsoft.EntityFrameworkCore;
using StrongIds;

namespace Recipes;

// begin-snippet: adopting-generic-base
public abstract class Entity<TKey>
    where TKey : struct
{
    public TKey Id { get; set; }
}

public class Invoice : Entity<int>;

public class Repository<TEntity, TKey>(DbContext db)
    where TEntity : Entity<TKey>
    where TKey : struct
{
    public TEntity? Find(TKey id) => db.Find<TEntity>(id);
}
// end-snippet

// begin-snippet: adopting-prefix
[StrongId<int>(Kind.Identity, Prefix = "OD")]
public readonly partial struct OrderId;
// end-snippet
