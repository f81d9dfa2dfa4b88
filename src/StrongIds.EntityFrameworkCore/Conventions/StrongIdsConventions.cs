using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>Adds StrongIds' conventions to the provider's.</summary>
internal sealed class StrongIdsConventions(
    DatabaseProvider provider,
    ProviderConventionSetBuilderDependencies dependencies,
    RelationalConventionSetBuilderDependencies? relational = null) : IConventionSetPlugin
{
    public ConventionSet ModifyConventions(ConventionSet conventionSet)
    {
        IdWirings.Include(dependencies.ContextType.Assembly);
        CompositeKeyDiscovery.Install(conventionSet, dependencies, relational);
        conventionSet.Add(new StoredCompositeDiscovery());
        UnmappedKeyGuard.Install(conventionSet);
        List<FinalizingStep> sharingColumns = [];
        if (EfCoreVersion.KeysOnComplexTypes && provider.IsRelational)
        {
            var shared = new SharedColumns(dependencies.TypeMappingSource);
            var shadows = new StoredCompositeShadows(shared);
            var columns = new StoredCompositeColumns();
            conventionSet.Add(shadows);
            conventionSet.AddFirst(
                new FinalizingStep(NamedCompositeForeignKeys.Redirect),
                new FinalizingStep(StoredCompositeShadows.RemoveUnused),
                new FinalizingStep(columns.AddStandIns),
                new FinalizingStep(columns.NameColumns));
            sharingColumns = [new(shadows.ShareColumns), new(new StoredCompositeKeyShadows(shared).Add)];
        }

        var generation = new IdGenerationPasses(provider, dependencies.TypeMappingSource);
        var counters = new CounterObjectsConvention(provider, relational?.UpdateSqlGenerator);
        generation.AddDraft(conventionSet, new FinalizingStep(counters.Draft));
        conventionSet.AddLast(
        [
            new StoredCompositeCheck(),
            new CompositeKeyCheck(),
            new ForeignKeyTypeCheck(dependencies.Logger),
            generation,
            counters,
            new PaddedColumnsConvention(provider),
            new WholeDecimalsConvention(dependencies.TypeMappingSource),
            .. sharingColumns,
            new IdDescriptionConvention(provider),
            new UniqueIndexCheck(provider, dependencies.Logger),
        ]);
        return conventionSet;
    }
}
