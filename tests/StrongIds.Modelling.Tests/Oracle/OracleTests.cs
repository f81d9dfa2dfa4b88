using System.Globalization;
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

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_random_statement_agrees_with_linq_to_objects_or_is_refused(Engine engine)
    {
        var count = Setting("STRONGIDS_ORACLE") ?? QuickSample;
        var first = (Setting("STRONGIDS_ORACLE_SEED") ?? 0) + ((int)engine * 1_000_000);
        using var store = new Store(engine, TypedModel, options => options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking));
        using var db = store.Open();
        using var plain = new ModelContext(store.Database.Options(), TwinModel);
        db.AddRange(Families.All.Concat(Twins()).SelectMany(family => family.Rows.Cast<object>()));
        db.SaveChanges();
        db.Database.OpenConnection();

        List<string> faults = [];
        var verdicts = Enumerable.Range(first, count).CountBy(seed =>
        {
            var family = Families.All[seed % Families.All.Count];
            var trial = Trial.Run(db, family, seed);
            var verdict = Judge(trial, () => family.Twin is null ? null : Trial.Run(plain, family.Twin, seed));
            if (verdict is not (Verdict.Same or Verdict.Refused))
            {
                var report = $"{verdict} at seed {seed}, {family.Id.Name}: {trial}";
                output.WriteLine(report);
                faults.AddRange(verdict == Verdict.Fault ? [report] : []);
            }

            return verdict;
        }).ToDictionary();

        output.WriteLine($"{engine}: {string.Join(", ", verdicts.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key}"))}");
        Assert.True(faults.Count == 0, $"{faults.Count} faults. The first: {faults.FirstOrDefault()}");
        Assert.InRange(verdicts.GetValueOrDefault(Verdict.Same), count / 2, count);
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

    private static IEnumerable<Family> Twins() => Families.All.Select(family => family.Twin).OfType<Family>();

    private static void TwinModel(ModelBuilder model) => Twins().ToList().ForEach(twin => twin.Map(model));

    private static void TypedModel(ModelBuilder model) => Families.All.Concat(Twins()).ToList().ForEach(family => family.Map(model));

    private static Verdict Judge(Trial trial, Func<Trial?> runTwin)
    {
        if (trial.Agrees)
        {
            return Verdict.Same;
        }

        var isRefusal = trial.Error is InvalidOperationException { Message: var message } && Refusals.Any(message.Contains);
        return (trial.Error, isRefusal && !trial.MustTranslate ? null : runTwin()) switch
        {
            (null, { Error: null, Agrees: false }) => Verdict.TwinIsWrong,
            (not null, { Error: not null }) => Verdict.TwinFails,
            (_, null) when isRefusal => Verdict.Refused,

            // A composite has no twin to show that MariaDB and MySQL cannot read the table that they change.
            (MySqlException { ErrorCode: MySqlErrorCode.UpdateTableUsed }, null) => Verdict.TwinFails,
            _ => Verdict.Fault,
        };
    }
}
