using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace StrongIds.Testing;

/// <summary>A context whose model is given by a delegate, so that a test needs no context class of its own.</summary>
public sealed class ModelContext(DbContextOptionsBuilder options, Action<ModelBuilder> model)
    : DbContext(options.AllowManyOptions().ReplaceService<IModelCacheKeyFactory, CacheKeys>().Options)
{
    private Action<ModelBuilder> BuildModel => model;

    protected override void OnModelCreating(ModelBuilder modelBuilder) => model(modelBuilder);

    private sealed class CacheKeys : IModelCacheKeyFactory
    {
        public object Create(DbContext context, bool designTime) => (((ModelContext)context).BuildModel, designTime);
    }
}
