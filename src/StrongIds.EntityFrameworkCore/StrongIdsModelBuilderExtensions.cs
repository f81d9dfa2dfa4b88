using StrongIds;
using StrongIds.EntityFrameworkCore.Model;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Tells StrongIds what it cannot see in a model.</summary>
public static class StrongIdsModelBuilderExtensions
{
    /// <summary>
    /// Says that another context or application issues this ID, and that this one only keeps copies. No key of this
    /// type is then generated or given a counter, and saving an empty one is an error.
    /// </summary>
    /// <remarks>A property that you mark <c>ValueGeneratedOnAdd()</c> is still generated.</remarks>
    public static ModelBuilder NeverGenerate<TId>(this ModelBuilder modelBuilder)
        where TId : struct, IStrongId<TId>
    {
        ArgumentNullException.ThrowIfNull(modelBuilder);
        return modelBuilder.HasAnnotation(ModelAnnotations.NeverGenerated + typeof(TId).FullName, true);
    }

    /// <summary>
    /// Says that you see to the rows and counters yourself, for the changes that a refusal listed. A code serves the
    /// one migration that first has it, and that migration's Down. The call can be removed afterwards.
    /// </summary>
    /// <param name="modelBuilder">The model.</param>
    /// <param name="codes">As the refusal gives them.</param>
    public static ModelBuilder AcceptIdChanges(this ModelBuilder modelBuilder, params string[] codes)
    {
        ArgumentNullException.ThrowIfNull(modelBuilder);
        ArgumentNullException.ThrowIfNull(codes);
        foreach (var code in codes)
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(code, nameof(codes));
            modelBuilder.HasAnnotation(ModelAnnotations.AcceptedChange + code.Trim(), true);
        }

        return modelBuilder;
    }
}
