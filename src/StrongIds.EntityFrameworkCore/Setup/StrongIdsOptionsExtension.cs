using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.Extensions.DependencyInjection;

namespace StrongIds.EntityFrameworkCore;

/// <summary>Adds StrongIds' services to EF Core's.</summary>
internal sealed class StrongIdsOptionsExtension(StrongIdOptions options) : IDbContextOptionsExtension
{
    public StrongIdOptions Options => options;

    public DbContextOptionsExtensionInfo Info => field ??= new ExtensionInfo(this);

    public void ApplyServices(IServiceCollection services)
    {
        services.AddSingleton<IValueConverterSelector, IdConverterSelector>();
        services.AddSingleton<InMemoryDatabases>();
        services.AddScoped<IConventionSetPlugin, StrongIdsConventions>();
        services.AddScoped<IInterceptor, CommitInterceptor>();
        services.AddScoped<DatabaseProvider>();
        services.AddScoped<IdIssuer>();
        services.Decorate<IDatabase>(static (inner, provider) => new IdSavingDatabase(inner, provider.GetRequiredService<IdIssuer>()));
        services.Decorate<IDatabaseCreator>(InMemoryDatabaseCreator.WrapIfInMemory);
        services.Decorate<IMigrationCommandExecutor>(static (inner, provider) => new BlockDroppingExecutor(inner, provider.GetRequiredService<IdIssuer>()));
        services.Decorate<IMigrationsModelDiffer>(static (inner, provider) =>
            new CounterDiffer(inner, provider.GetRequiredService<DatabaseProvider>(), provider.GetRequiredService<IRelationalTypeMappingSource>()));
        services.AddQueryTranslation();
    }

    public void Validate(IDbContextOptions options)
    {
    }

    // The options are read from each context, so all contexts can share one service provider.
    private sealed class ExtensionInfo(IDbContextOptionsExtension extension) : DbContextOptionsExtensionInfo(extension)
    {
        public override bool IsDatabaseProvider => false;

        public override string LogFragment => "using StrongIds ";

        public override int GetServiceProviderHashCode() => 0;

        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) => other is ExtensionInfo;

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["StrongIds"] = "1";
    }
}
