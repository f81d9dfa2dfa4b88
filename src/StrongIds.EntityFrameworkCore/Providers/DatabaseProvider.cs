using System.Data.Common;
using System.Reflection;
using System.Runtime.CompilerServices;
using StrongIds.Databases;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Providers;

/// <summary>The annotation by which a provider is told how a column is generated.</summary>
/// <param name="Name">Such as Npgsql:ValueGenerationStrategy.</param>
/// <param name="Values">The provider's enum of strategies.</param>
internal sealed record StrategyAnnotation(string Name, Type Values);

/// <summary>Recognises the EF Core provider in use, without a reference to any.</summary>
internal sealed class DatabaseProvider(IDbContextOptions options)
{
    private const string StrategySuffix = "ValueGenerationStrategy";

    // Process-wide: one entry for as long as a provider's assembly is loaded.
    private static readonly ConditionalWeakTable<Assembly, StrategyAnnotation?> Strategies = [];
    private static readonly ConditionalWeakTable<Assembly, string> Names = [];

    // Contexts mostly share their options, and each would otherwise pay for this reflection.
    private static readonly ConditionalWeakTable<IDbContextOptionsExtension, Dialect?> KnownDialects = [];

    private readonly IDbContextOptionsExtension _extension =
        options.Extensions.First(extension => extension.Info.IsDatabaseProvider);

    public string Name => field ??= Names.GetValue(_extension.GetType().Assembly, static own => own.GetName().Name!);

    public bool IsInMemory => Name == "Microsoft.EntityFrameworkCore.InMemory";

    public bool IsRelational => _extension is RelationalOptionsExtension;

    /// <summary>Any other provider may cast its services to its own classes, as Cosmos does.</summary>
    public bool CanBeWrapped => IsRelational || IsInMemory;

    /// <summary>Null for the InMemory provider and for unknown ones.</summary>
    public Dialect? Dialect =>
        field ??= KnownDialects.GetOrAdd(_extension, static (_, self) => self.FindDialect(), this);

    public StrategyAnnotation? Strategy => Strategies.GetValue(_extension.GetType().Assembly, FindStrategy);

    public bool HasConnectionString => _extension is RelationalOptionsExtension { ConnectionString: not null };

    /// <summary>The data source that the context's options name, if any.</summary>
    public DbDataSource? DataSource => Option(nameof(DataSource)) as DbDataSource;

    public object? Option(string name) => _extension.GetType().GetProperty(name)?.GetValue(_extension);

    public NotSupportedException Unknown(string idName) => new(
        $"{idName} takes its values from the database, but StrongIds does not know the SQL of the provider {Name}. "
        + $"It knows {Dialects.Supported}, and InMemory. "
        + "Use one of those, or a kind that is made in process, such as UuidV7.");

    private Dialect? FindDialect() => Dialects.FindForProvider(Name, () => Option("ServerVersion")?.ToString());

    private static StrategyAnnotation? FindStrategy(Assembly provider) => provider.GetExportedTypes()
        .Where(type => type.IsEnum && type.Name.EndsWith(StrategySuffix, StringComparison.Ordinal))
        .Select(type => new StrategyAnnotation($"{type.Name[..^StrategySuffix.Length]}:{StrategySuffix}", type))
        .FirstOrDefault();
}
