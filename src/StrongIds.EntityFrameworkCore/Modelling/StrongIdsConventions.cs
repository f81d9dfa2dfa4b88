using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Update;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Adds StrongIds' conventions to the provider's.</summary>
internal sealed class StrongIdsConventions(DatabaseProvider provider, IUpdateSqlGenerator? sqlGenerator = null) : IConventionSetPlugin
{
    public ConventionSet ModifyConventions(ConventionSet conventionSet)
    {
        // First, so that the provider's own finalizing conventions see what these decide.
        conventionSet.ModelFinalizingConventions.Insert(0, new IdGenerationConvention(provider));
        conventionSet.ModelFinalizingConventions.Insert(1, new CounterObjectsConvention(provider, sqlGenerator));
        return conventionSet;
    }
}
