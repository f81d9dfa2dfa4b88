using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;

namespace StrongIds.EntityFrameworkCore;

/// <summary>
/// EF Core needs dozens of generic methods JIT-compiled for each struct that it maps. While a model is built on one core,
/// this asks for the same things on another, so that they are ready in time. Nothing waits for it or depends on it.
/// </summary>
internal sealed class IdRehearsal(ITypeMappingSource mappings) : IModelInitializedConvention, IModelFinalizedConvention
{
    // EF Core calls these by reflection. Unless they are held, a garbage collection discards the code that calls them, and the next model compiles it again.
    private static readonly ConcurrentStack<ConstructorInfo[]> ComparerConstructors = new();

    private volatile bool _isModelBuilt;

    public void ProcessModelInitialized(IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        if (Environment.ProcessorCount > 1)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static rehearsal => rehearsal.RunQuietly(), this, preferLocal: false);
        }
    }

    public IModel ProcessModelFinalized(IModel model)
    {
        _isModelBuilt = true;
        return model;
    }

    /// <summary>Builds a throwaway model with a required and an optional property of the ID's type.</summary>
    public bool TryRehearse(Type id)
    {
        // It is for the user's code to decide when its static constructors run.
        if (id.TypeInitializer is not null)
        {
            return false;
        }

        var mapping = mappings.FindMapping(id)!;
        var model = new ModelBuilder().Model;
        var entity = model.AddEntityType(nameof(IdRehearsal));
        IMutableProperty[] properties = [entity.AddProperty("Required", id), entity.AddProperty("Optional", typeof(Nullable<>).MakeGenericType(id))];
        Array.ForEach(properties, property => property.SetTypeMapping(mapping));
        model.FinalizeModel();
        foreach (var property in properties.Cast<IProperty>())
        {
            ComparerConstructors.Push(property.GetKeyValueComparer().GetType().GetConstructors());
            ComparerConstructors.Push(property.GetCurrentValueComparer().GetType().GetConstructors());
        }

        return true;
    }

    [SuppressMessage("Design", "CA1031", Justification = "A model that has the ID meets the same fault, and reports it on the caller's thread.")]
    private void RunQuietly()
    {
        try
        {
            while (!_isModelBuilt && EntityFrameworkWiring.TryTakeUnrehearsed(out var id))
            {
                TryRehearse(id);
            }
        }
        catch (Exception)
        {
        }
    }
}
