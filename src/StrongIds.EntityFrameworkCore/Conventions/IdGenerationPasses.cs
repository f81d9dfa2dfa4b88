using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using StrongIds.EntityFrameworkCore.Model;
using StrongIds.EntityFrameworkCore.Providers;

namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>
/// Decides twice how IDs are generated. The provider's conventions must see a draft, but the user's run after those and
/// can change anything. So the last pass decides again for each property that is new or was changed.
/// </summary>
internal sealed class IdGenerationPasses(DatabaseProvider provider, ITypeMappingSource mappings)
    : IModelFinalizingConvention
{
    private readonly IdGeneration _generation = new(provider, mappings);
    private Dictionary<IConventionProperty, GenerationSettings> _beforeDraft = [];
    private Dictionary<IConventionProperty, GenerationSettings> _afterDraft = [];
    private IModelFinalizingConvention? _providerStrategies;

    /// <summary>Adds the draft, with the steps that build on it. This object itself is the last pass.</summary>
    public void AddDraft(ConventionSet conventions, IModelFinalizingConvention buildOnIt)
    {
        var all = conventions.ModelFinalizingConventions;
        conventions.AddFirst(new FinalizingStep(Draft), buildOnIt);
        _providerStrategies = all.Find(convention =>
            convention.GetType().Name.EndsWith("ValueGenerationStrategyConvention", StringComparison.Ordinal));
        var noteDraft = new FinalizingStep(model => _afterDraft = SettingsIn(model));
        all.Insert(all.IndexOf(_providerStrategies ?? buildOnIt) + 1, noteDraft);
    }

    public void ProcessModelFinalizing(
        IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        var isChanged = false;
        foreach (var found in IdProperties.In<IConventionProperty>(modelBuilder.Metadata))
        {
            var (now, drafted) = (SettingsOf(found), _afterDraft.GetValueOrDefault(found.Property));
            if (now != drafted || !_beforeDraft.ContainsKey(found.Property))
            {
                now.Withdraw(_beforeDraft.GetValueOrDefault(found.Property, drafted ?? now), drafted ?? now);
                isChanged |= _generation.Decide(found);
            }

            _generation.Check(found);
        }

        if (isChanged)
        {
            _providerStrategies?.ProcessModelFinalizing(modelBuilder, context);
        }
    }

    private void Draft(IConventionModelBuilder model)
    {
        _beforeDraft = SettingsIn(model);
        IdProperties.In<IConventionProperty>(model.Metadata).ForEach(found => _generation.Decide(found));
    }

    private Dictionary<IConventionProperty, GenerationSettings> SettingsIn(IConventionModelBuilder model) =>
        IdProperties.In<IConventionProperty>(model.Metadata).ToDictionary(found => found.Property, SettingsOf);

    private GenerationSettings SettingsOf(IdProperty<IConventionProperty> found) =>
        new(found.Property, provider.Strategy?.Name, _generation.IsOwnKey(found));
}
