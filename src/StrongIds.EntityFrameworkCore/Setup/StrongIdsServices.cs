using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using StrongIds.EntityFrameworkCore.Composites;
using StrongIds.EntityFrameworkCore.Conventions;
using StrongIds.EntityFrameworkCore.Hosts;
using StrongIds.EntityFrameworkCore.Issuing;
using StrongIds.EntityFrameworkCore.Mapping;
using StrongIds.EntityFrameworkCore.Migrating;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Querying;
using StrongIds.EntityFrameworkCore.Saving;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Setup;

/// <summary>Everything that StrongIds adds to EF Core's services.</summary>
internal static class StrongIdsServices
{
    public static void AddTo(IServiceCollection services)
    {
        // Added twice, each wrapper would wrap itself.
        if (services.Any(service => service.ServiceType == typeof(Marker)))
        {
            return;
        }

        services.AddSingleton(new Marker());
        services.AddScoped<DatabaseProvider>();
        services.DecorateSingleton<IValueConverterSelector>(inner => new IdConverterSelector(inner));
        services.AddScoped<IConventionSetPlugin, StrongIdsConventions>();
        AddLeaseTable(services);
        AddIssuing(services);
        AddSaving(services);
        AddMigrating(services);
        AddQuerying(services);
    }

    public static void AddLeaseTable(IServiceCollection services) =>
        services.TryAddEnumerable(ServiceDescriptor.Scoped<IConventionSetPlugin, LeaseTableConvention>(provider =>
        {
            var options = provider.Get<IDbContextOptions>();
            var leases = options.FindExtension<LeaseOptionsExtension>();
            return new(isWanted: leases is not null, leases?.Schema, new DatabaseProvider(options).Dialect);
        }));

    /// <summary>EF Core adds no extension's services to a provider that the application built.</summary>
    public static void RequireIn(IDbContextOptions options, string call)
    {
        if (options.FindExtension<CoreOptionsExtension>()?.InternalServiceProvider is { } services
            && services.GetService<Marker>() is null)
        {
            throw new InvalidOperationException(
                $"{call}() can have no effect, because the provider given to UseInternalServiceProvider lacks "
                + "StrongIds' services. Call AddEntityFrameworkStrongIds() on its service collection.");
        }
    }

    private static void AddIssuing(IServiceCollection services)
    {
        services.AddSingleton<InMemoryDatabases>();
        services.AddScoped(provider => new ContextIssuer(
            provider.Get<ICurrentDbContext>(),
            provider.Get<IDbContextOptions>().FindExtension<StrongIdsOptionsExtension>()?.Options ?? new(),
            provider.Get<DatabaseProvider>(),
            provider));
        services.AddScoped<IResettableService>(provider => provider.Get<ContextIssuer>());
        services.AddScoped<HalfAddedGraphs>();
        services.Decorate<IEntityEntryGraphIterator>((inner, provider) =>
            new GraphGuard(inner, provider.Get<HalfAddedGraphs>()));
        services.AddScoped<ConnectionWatcher>();
        services.AddScoped<IInterceptor>(provider => provider.Get<ConnectionWatcher>());
    }

    private static void AddSaving(IServiceCollection services)
    {
        services.AddScoped<IInterceptor, CommitInterceptor>();
        services.AddScoped<SaveWatcher>();
        services.AddScoped<IInterceptor>(provider => provider.Get<SaveWatcher>());
        services.Decorate<IDatabase>((inner, provider) =>
            new IdSavingDatabase(inner, provider.Get<ContextIssuer>(), provider.GetService<ForeignKeyMirrors>()));
        if (EfCoreVersion.KeysOnComplexTypes)
        {
            services.AddScoped<ForeignKeyMirrors>();
            services.AddScoped<IDiagnosticsLogger<DbLoggerCategory.ChangeTracking>, TrackingLogger>();
        }
    }

    private static void AddMigrating(IServiceCollection services)
    {
        // Applications cast a relational creator to its class, so that one stays as it is.
        services.Decorate<IDatabaseCreator>((inner, provider) =>
            inner is not IRelationalDatabaseCreator && provider.Get<ContextIssuer>().Memory is { } counters
                ? new InMemoryDatabaseCreator(inner, counters)
                : inner);
        services.Decorate<IMigrationCommandExecutor>((inner, provider) =>
            new BlockDroppingExecutor(inner, provider.Get<ContextIssuer>()));
        services.Decorate<IMigrationsModelDiffer>((inner, provider) =>
            new IdDiffer(inner, provider.Get<DatabaseProvider>().Dialect, provider));
        services.Decorate<IMigrationsSqlGenerator>((inner, provider) =>
            provider.Get<DatabaseProvider>().Dialect is { } dialect
                ? new EarlierMigrationsGenerator(inner, dialect)
                : inner);
    }

    // Factories, which ValidateOnBuild leaves alone: a provider that is not relational lacks what these need.
    private static void AddQuerying(IServiceCollection services)
    {
        var createSql = new Lazy<ObjectFactory<IdSql>>(() => ActivatorUtilities.CreateFactory<IdSql>([]));
        services.AddScoped(provider => createSql.Value(provider, null));
        services.AddScoped<IMemberTranslatorPlugin>(provider => new IdTranslator(provider.Get<IdSql>()));
        services.AddScoped<IMethodCallTranslatorPlugin>(provider => new IdTranslator(provider.Get<IdSql>()));
        services.AddScoped<IMethodCallTranslatorPlugin>(provider =>
            new CompositeListMarker(provider.Get<ISqlExpressionFactory>()));
        services.Decorate<IQueryTranslationPreprocessorFactory>((inner, provider) => new QueryPreprocessorFactory(
            inner, provider.Get<QueryTranslationPreprocessorDependencies>(), provider.Get<DatabaseProvider>()));
        services.Decorate<IQueryTranslationPostprocessorFactory>((inner, provider) =>
            provider.Get<DatabaseProvider>().IsRelational
                ? new QueryPostprocessorFactory(
                    inner,
                    provider.Get<QueryTranslationPostprocessorDependencies>(),
                    provider.Get<IdSql>(),
                    provider.Get<DatabaseProvider>())
                : inner);
        services.Decorate<IRelationalParameterBasedSqlProcessorFactory>((inner, provider) =>
            new ParameterProcessorFactory(
                inner,
                provider.Get<RelationalParameterBasedSqlProcessorDependencies>(),
                provider.Get<DatabaseProvider>()));
    }

    private static T Get<T>(this IServiceProvider provider)
        where T : notnull => provider.GetRequiredService<T>();

    private sealed class Marker;
}
