using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.EntityFrameworkCore.Update;
using Microsoft.EntityFrameworkCore.ValueGeneration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace StrongIds.Modelling.Tests.Setup;

/// <summary>
/// Uses a stand-in for providers that are not relational. Like MongoDB's it has converters of its own, and as in
/// Cosmos's its database is cast to its own class.
/// </summary>
public sealed class DocumentProviderTests
{
    [Theory, InlineData(true), InlineData(false)]
    public void Ids_are_mapped_and_made_and_the_providers_services_stay_its_own(bool isProviderFirst)
    {
        using var db = Open(isProviderFirst, model => model.Entity<Note>());
        var note = db.Add(new Note { Colour = new(7) }).Entity;
        db.SaveChanges();

        Assert.False(note.Id.IsEmpty);
        Assert.Equal([note.Id.Value, 7], ((DocumentDatabase)db.GetService<IDatabase>()).Saved);
        Assert.All<object>(
            [db.GetService<IDatabaseCreator>(), db.GetService<IQueryTranslationPreprocessorFactory>()],
            service => Assert.DoesNotContain("StrongIds", service.GetType().Assembly.FullName));
    }

    [Fact]
    public void A_counted_id_is_refused_with_the_kinds_that_work()
    {
        using var db = Open(isProviderFirst: true, model => model.Entity<Counted>());

        Assert.Contains("a kind that is made in process", Assert.Throws<NotSupportedException>(() => db.Model).Message);
    }

    private static ModelContext Open(bool isProviderFirst, Action<ModelBuilder> model)
    {
        var options = new DbContextOptionsBuilder();
        ((IDbContextOptionsBuilderInfrastructure)(isProviderFirst ? options : options.UseStrongIds()))
            .AddOrUpdateExtension(new Documents(isProviderFirst));
        return new(options.UseStrongIds(), model);
    }

    private sealed record Colour(int Number);

    private sealed class Note
    {
        public TraceId Id { get; set; }

        public required Colour Colour { get; set; }
    }

    private sealed class Counted
    {
        public OrderId Id { get; set; }
    }

    private sealed class ColourSelector(ValueConverterSelectorDependencies dependencies)
        : ValueConverterSelector(dependencies)
    {
        private static readonly ValueConverter<Colour, int> Numbers = new(one => one.Number, number => new(number));

        public override IEnumerable<ValueConverterInfo> Select(Type modelClrType, Type? providerClrType = null) =>
            modelClrType == typeof(Colour)
                ? [new(typeof(Colour), typeof(int), _ => Numbers)]
                : base.Select(modelClrType, providerClrType);
    }

    private sealed class Primitives(TypeMappingSourceDependencies dependencies) : TypeMappingSource(dependencies)
    {
        protected override CoreTypeMapping? FindMapping(in TypeMappingInfo mappingInfo) =>
            mappingInfo.ClrType?.Name switch
            {
                nameof(Guid) => GuidTypeMapping.Default,
                nameof(Int32) => IntTypeMapping.Default,
                nameof(Int64) => LongTypeMapping.Default,
                _ => null,
            };
    }

    private sealed class DocumentDatabase(DatabaseDependencies dependencies) : Database(dependencies)
    {
        public List<object?> Saved { get; } = [];

        public override int SaveChanges(IList<IUpdateEntry> entries)
        {
            Saved.AddRange(entries.SelectMany(
                entry => entry.EntityType.GetProperties().Select(entry.GetCurrentProviderValue)));
            return entries.Count;
        }

        public override Task<int> SaveChangesAsync(
            IList<IUpdateEntry> entries, CancellationToken cancellationToken = default) =>
            Task.FromResult(SaveChanges(entries));
    }

    /// <summary>Borrows InMemory's services for the rest.</summary>
    private sealed class Documents(bool isFirst) : IDbContextOptionsExtension
    {
        public DbContextOptionsExtensionInfo Info => new DocumentsInfo(this, isFirst);

        public void ApplyServices(IServiceCollection services)
        {
            services.TryAddSingleton<IValueConverterSelector, ColourSelector>();
            services.TryAddSingleton<ITypeMappingSource, Primitives>();
            services.TryAddScoped<IDatabase, DocumentDatabase>();
            services.TryAddScoped<IValueGeneratorSelector, ValueGeneratorSelector>();
            services.AddEntityFrameworkInMemoryDatabase();
            services.RemoveAll<IDatabaseProvider>().AddSingleton<IDatabaseProvider, DatabaseProvider<Documents>>();
        }

        public void Validate(IDbContextOptions options)
        {
        }
    }

    private sealed class DocumentsInfo(Documents extension, bool isFirst) : DbContextOptionsExtensionInfo(extension)
    {
        public override bool IsDatabaseProvider => true;

        public override string LogFragment => "";

        public override int GetServiceProviderHashCode() => isFirst ? 1 : 2;

        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) =>
            other is DocumentsInfo && other.GetServiceProviderHashCode() == GetServiceProviderHashCode();

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["Documents"] = "1";
    }
}
