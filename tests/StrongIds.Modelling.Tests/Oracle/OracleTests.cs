using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.RegularExpressions;
using MySqlConnector;
using Xunit.Abstractions;

namespace StrongIds.Modelling.Tests.Oracle;

/// <summary>Random queries and bulk statements must give what LINQ to objects gives, or be refused.</summary>
public sealed class OracleTests(ITestOutputHelper output)
{
    private const int QuickSample = 280;

    // Ours, and then EF Core's when it meets something that only runs on the client.
    private static readonly string[] Refusals =
    [
        "store both alike", "is stored as text",
        "could not be translated", "after client projection", "client projection contains a reference to a constant",
        "requires the SQL APPLY operation", "Conflicting type mappings were inferred", "does not represent a valid value",
    ];

    private enum Verdict
    {
        Same,
        Refused,

        /// <summary>The provider fails on the primitive too.</summary>
        TwinFails,

        /// <summary>The provider gives wrong rows for the primitive too.</summary>
        TwinIsWrong,
        Fault,
    }

    /// <summary>Settings and column types that change how a Guid is stored. A quick run takes three.</summary>
    public static IEnumerable<object?[]> GuidForms()
    {
        (string? Settings, string? Column)[] onMySql =
        [
            ("GuidFormat=Char32", null), ("GuidFormat=TimeSwapBinary16", null), (null, "binary(16)"),
            ("GuidFormat=LittleEndianBinary16", null), ("OldGuids=true", null), ("GuidFormat=None", null),
            ("GuidFormat=Binary16", null), (null, "varchar(36)"), ("GuidFormat=Binary16", "varchar(36)"),
        ];
        List<object?[]> forms =
        [
            .. from engine in Engines.MySqlItself.Prepend(Engine.MariaDb)
               from form in onMySql
               select new object?[] { engine, form.Settings, form.Column },
            [Engine.Sqlite, null, "BLOB"],
            [Engine.PostgreSql, null, "text"],
            [Engine.PostgreSql, null, "bytea"],
        ];
        return Setting("STRONGIDS_ORACLE") is null ? forms.Take(3) : forms;
    }

    [SkippableTheory, MemberData(nameof(Engines.MainAndSqlServer), MemberType = typeof(Engines))]
    public void A_random_statement_agrees_with_linq_to_objects_or_is_refused(Engine engine) =>
        Try(engine, Families.All, Setting("STRONGIDS_ORACLE") ?? QuickSample);

    [SkippableTheory, MemberData(nameof(GuidForms))]
    public void So_it_does_however_a_guid_is_stored(Engine engine, string? settings, string? column) =>
        Try(engine, [.. Families.WithGuids], (Setting("STRONGIDS_ORACLE") ?? QuickSample) / 5, settings, column);

    // A member that the writer never uses can fail unseen.
    [Fact]
    public void Every_member_that_the_primitive_has_a_match_for_is_tried()
    {
        string[] onlyInCSharp =
            ["GetHashCode", "Parse", "TryParse", "TryFormat", "TryFrom", "Empty", "ProvideXmlSchema"];
        var family = Families.All[0];
        var used = new UsedMembers();
        foreach (var seed in Enumerable.Range(0, QuickSample))
        {
            used.Visit(new QueryWriter(family, Expression.Constant(family.Rows), seed).Write().Query);
        }

        const BindingFlags Declared =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var members = family.Id.GetMembers(Declared).Concat(family.OptionalId.GetMembers(Declared))
            .Select(member => member.Name.Replace("get_", "", StringComparison.Ordinal));

        // C# writes the implicit cast to a nullable without its method.
        Assert.Empty(members.Except(used.Names).Except([.. onlyInCSharp, "op_Implicit"]));
    }

    [Fact]
    public void Every_value_type_is_tried_in_every_storage_that_fits_it()
    {
        Type[] values =
        [
            typeof(long), typeof(int), typeof(short), typeof(Guid), typeof(string),
            typeof(ulong), typeof(uint), typeof(ushort), typeof(byte), typeof(decimal),
        ];
        var fitting = from value in values
                      from storage in Enum.GetValues<Storage>()
                      where storage != Storage.Binary || value == typeof(Guid)
                      select (value, storage);

        Assert.Empty(fitting.Except(Families.All.Select(family => (family.Value!, family.Storage))));
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static Action<ModelBuilder> ModelOf(IEnumerable<Family> families, string? guidColumn) => model =>
    {
        families.ToList().ForEach(family => family.Map(model));
        var guids = model.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties())
            .Where(property => (Nullable.GetUnderlyingType(property.ClrType) ?? property.ClrType).Name
                is nameof(Guid) or nameof(TraceId))
            .Where(property => !Regex.IsMatch(property.Name, "^(Other|Own)"));
        guids.ToList().ForEach(property => property.SetColumnType(guidColumn));
    };

    private static Verdict Judge(Trial trial, Func<Trial?> runTwin)
    {
        if (trial.Agrees)
        {
            return Verdict.Same;
        }

        var isRefusal = trial.Error is InvalidOperationException { Message: var text } && Refusals.Any(text.Contains);
        return (trial.Error, isRefusal && !trial.MustTranslate ? null : runTwin()) switch
        {
            (null, { } twin) when trial.FailsAs(twin) => Verdict.TwinIsWrong,
            (_, { } twin) when trial.FailsAs(twin) => Verdict.TwinFails,
            (_, null or { Error: not null }) when isRefusal => Verdict.Refused,

            // A composite has no twin to show that MariaDB and MySQL cannot read the table that they change.
            (MySqlException { ErrorCode: MySqlErrorCode.UpdateTableUsed }, null) => Verdict.TwinFails,
            _ => Verdict.Fault,
        };
    }

    private void Try(
        Engine engine, IReadOnlyList<Family> families, int count, string? settings = null, string? guidColumn = null)
    {
        var first = (Setting("STRONGIDS_ORACLE_SEED") ?? 0) + ((int)engine * 1_000_000);
        var twins = families.Select(family => family.Twin).OfType<Family>().ToList();
        using var store = new Store(
            engine,
            ModelOf([.. families, .. twins], guidColumn),
            options => options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking),
            settings);
        using var db = store.Open();
        using var plain = new ModelContext(store.Database.UnsharedOptions(settings), ModelOf(twins, guidColumn));
        db.AddRange(families.Concat(twins).SelectMany(family => family.Rows.Cast<object>()));
        db.SaveChanges();
        db.Database.OpenConnection();

        List<string> faults = [];
        var verdicts = Enumerable.Range(first, count).CountBy(seed =>
        {
            var family = families[seed % families.Count];
            var trial = Trial.Run(db, family, seed);

            // In another column type the ID has a second conversion, and can do what any converted ID can.
            trial.MustTranslate &= guidColumn is null && settings != "GuidFormat=None";
            Trial? twin = null;
            var verdict = Judge(trial, () => twin = family.Twin is null ? null : Trial.Run(plain, family.Twin, seed));
            if (verdict is not (Verdict.Same or Verdict.Refused))
            {
                var report = $"{verdict} at seed {seed}, {family.Id.Name}: {trial}\n  and its twin {twin?.Outcome}";
                output.WriteLine(report);
                faults.AddRange(verdict == Verdict.Fault ? [report] : []);
            }

            return verdict;
        }).ToDictionary();

        var totals = verdicts.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}");
        output.WriteLine($"{engine} {settings} {guidColumn}: {string.Join(", ", totals)}");
        Assert.True(faults.Count == 0, $"{faults.Count} faults. The first: {faults.FirstOrDefault()}");
        Assert.InRange(verdicts.GetValueOrDefault(Verdict.Same), count / 2, count);
    }

    private sealed class UsedMembers : ExpressionVisitor
    {
        public HashSet<string?> Names { get; } = [];

        public override Expression? Visit(Expression? node)
        {
            Names.Add(node switch
            {
                MemberExpression access => access.Member.Name,
                MethodCallExpression call => call.Method.Name,
                NewExpression made => made.Constructor?.Name,
                BinaryExpression binary => binary.Method?.Name,
                UnaryExpression unary => unary.Method?.Name,
                _ => null,
            });
            return base.Visit(node);
        }
    }
}
