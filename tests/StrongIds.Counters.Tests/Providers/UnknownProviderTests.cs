using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace StrongIds.Counters.Tests;

public sealed class UnknownProviderTests
{
    [Fact]
    public void A_counter_on_an_unknown_provider_is_an_error_at_model_building()
    {
        using var db = Open(Items<OrderId>);

        var error = Assert.Throws<NotSupportedException>(() => db.Model);

        Assert.Contains("OrderId takes its values from the database, but StrongIds does not know the SQL of the provider StrongIds.Counters.Tests", error.Message);
    }

    [Fact]
    public void An_id_made_in_process_works_on_an_unknown_provider()
    {
        using var db = Open(Items<EventKey>);
        db.Database.OpenConnection();
        db.Database.EnsureCreated();

        Assert.Equal(db.SaveItem<EventKey>(), db.Set<Item<EventKey>>().Select(item => item.Id).Single());
    }

    [Fact]
    public void An_unknown_connection_type_is_an_error_for_IdSource()
    {
        var source = new IdSource(new RecordingConnection.Source(_ => null));

        Assert.Contains("name it with a DatabaseKind", Assert.Throws<NotSupportedException>(() => source.NextId<OrderId>()).Message);
    }

    private static ModelContext Open(Action<ModelBuilder> model)
    {
        var options = new DbContextOptionsBuilder();
        ((IDbContextOptionsBuilderInfrastructure)options).AddOrUpdateExtension((OtherProvider)new OtherProvider().WithConnectionString("Data Source=:memory:"));
        return new ModelContext(options.UseStrongIds(), model);
    }

    /// <summary>A provider of another name, built from SQLite's services.</summary>
    private sealed class OtherProvider : RelationalOptionsExtension
    {
        public OtherProvider()
        {
        }

        private OtherProvider(OtherProvider other)
            : base(other)
        {
        }

        public override DbContextOptionsExtensionInfo Info => new OtherInfo(this);

        public override void ApplyServices(IServiceCollection services) =>
            services.AddEntityFrameworkSqlite().RemoveAll<IDatabaseProvider>().AddSingleton<IDatabaseProvider, DatabaseProvider<OtherProvider>>();

        protected override RelationalOptionsExtension Clone() => new OtherProvider(this);

        private sealed class OtherInfo(IDbContextOptionsExtension extension) : RelationalExtensionInfo(extension)
        {
            public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) => other is OtherInfo;

            public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["Other"] = "1";
        }
    }
}
