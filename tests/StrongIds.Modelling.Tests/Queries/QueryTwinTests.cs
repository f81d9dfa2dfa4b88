using System.Text.Json;
using Plain = StrongIds.Modelling.Tests.Queries.Order<long, System.Guid, string>;
using Typed = StrongIds.Modelling.Tests.Queries.Order<StrongIds.Modelling.Tests.OrderId, StrongIds.Modelling.Tests.TraceId, StrongIds.Modelling.Tests.Sku>;

namespace StrongIds.Modelling.Tests.Queries;

/// <summary>Equal SQL on one table means equal rows and an equal plan, so the same use of indexes.</summary>
public sealed class QueryTwinTests(Twins twins) : IClassFixture<Twins>
{
    private static readonly Dictionary<string, (Func<IQueryable<Typed>, object?> Typed, Func<IQueryable<Plain>, object?> Plain)> Queries = Define();

    public static IEnumerable<object[]> Cases => from engine in Engines.Main from name in Queries.Keys select new[] { engine[0], name };

    [SkippableTheory, MemberData(nameof(Cases))]
    public void A_query_gives_the_sql_and_rows_of_its_primitive_twin(Engine engine, string name) =>
        AssertTwins(engine, db => Queries[name].Typed(db.Set<Typed>()), db => Queries[name].Plain(db.Set<Plain>()));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Find_is_the_same(Engine engine) => AssertTwins(engine, db => db.Set<Typed>().FindById(new OrderId(42))!.Number, db => db.Find<Plain>(42L)!.Number);

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_compiled_query_is_the_same(Engine engine) => AssertTwins(
        engine,
        db => EF.CompileQuery((DbContext context, OrderId id) => context.Set<Typed>().Where(o => o.Id > id).OrderBy(o => o.Id).Select(o => o.Id))(db, new(290)),
        db => EF.CompileQuery((DbContext context, long id) => context.Set<Plain>().Where(o => o.Id > id).OrderBy(o => o.Id).Select(o => o.Id))(db, 290));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void A_global_filter_is_the_same(Engine engine) => AssertTwins(
        engine,
        db => db.Set<Typed>().Count(),
        db => db.Set<Plain>().Count(),
        model => model.Entity<Typed>().HasQueryFilter(o => (long)o.Id > 7 && o.Id.Value < 100 && o.Id != new OrderId(9)),
        model => model.Entity<Plain>().HasQueryFilter(o => o.Id > 7 && o.Id < 100 && o.Id != 9));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Raw_sql_takes_and_returns_ids(Engine engine)
    {
        FormattableString Sql(string text, params object[] values) =>
            System.Runtime.CompilerServices.FormattableStringFactory.Create(engine.IsMySqlOrMariaDb() ? text.Replace('"', '`') : text, values);
        const string Select = """SELECT * FROM orders WHERE "Id" = {0} OR "Trace" = {1}""";
        const string Update = """UPDATE orders SET "Number" = 0 WHERE "Id" < {0}""";
        const string Values = """SELECT "ParentId" AS "Value" FROM orders WHERE "Id" < 8""";

        AssertTwins(
            engine,
            db => db.Set<Typed>().FromSql(Sql(Select, new OrderId(4), new TraceId(Twins.TraceOf(9)))).OrderBy(o => o.Id).Select(o => o.Id),
            db => db.Set<Plain>().FromSql(Sql(Select, 4L, Twins.TraceOf(9))).OrderBy(o => o.Id).Select(o => o.Id));
        AssertTwins(engine, db => db.Database.ExecuteSql(Sql(Update, new OrderId(4))), db => db.Database.ExecuteSql(Sql(Update, 4L)));
        AssertTwins(engine, db => db.Database.SqlQuery<OrderId?>(Sql(Values)).Where(id => id != null).OrderBy(id => id), db => db.Database.SqlQuery<long?>(Sql(Values)).Where(id => id != null).OrderBy(id => id));
    }

    private static Dictionary<string, (Func<IQueryable<Typed>, object?>, Func<IQueryable<Plain>, object?>)> Define()
    {
        var (id, key) = (new OrderId(42), 42L);
        var (trace, guid) = (new TraceId(Twins.TraceOf(200)), Twins.TraceOf(200));
        var (sku, text) = (new Sku("sku-3"), "sku-3");
        (OrderId? noId, long? noKey) = (null, null);
        (OrderId[] idArray, long[] keyArray) = ([new(3), new(9), new(14)], [3, 9, 14]);
        (List<OrderId> idList, List<long> keyList) = ([.. idArray], [.. keyArray]);
        (OrderId?[] nullableIds, long?[] nullableKeys) = ([new(3), null], [3, null]);
        (List<OrderId?> nullableIdList, List<long?> nullableKeyList) = ([.. nullableIds], [.. nullableKeys]);
        (HashSet<TraceId> traces, HashSet<Guid> guids) = ([trace], [guid]);
        (Sku[] skus, string[] texts) = ([sku], [text]);
        return new()
        {
            ["=="] = (q => q.Count(o => o.Id == id), q => q.Count(o => o.Id == key)),
            ["== constant"] = (q => q.Count(o => o.Id == new OrderId(7)), q => q.Count(o => o.Id == 7)),
            ["!= nullable"] = (q => q.Count(o => o.ParentId != id), q => q.Count(o => o.ParentId != key)),
            ["== null parameter"] = (q => q.Count(o => o.ParentId == noId), q => q.Count(o => o.ParentId == noKey)),
            ["Equals"] = (q => q.Count(o => o.Id.Equals(id)), q => q.Count(o => o.Id.Equals(key))),
            ["< and >="] = (q => q.Count(o => o.Id < id && o.ParentId >= new OrderId(3)), q => q.Count(o => o.Id < key && o.ParentId >= 3)),
            ["CompareTo"] = (q => q.Count(o => o.Id.CompareTo(id) > 0), q => q.Count(o => o.Id.CompareTo(key) > 0)),
            ["Guid == and >"] = (q => q.Count(o => o.Trace == trace || o.Trace > trace), q => q.Count(o => o.Trace == guid || o.Trace > guid)),
            ["string =="] = (q => q.Count(o => o.Sku == sku), q => q.Count(o => o.Sku == text)),
            ["keyset paging"] = (q => q.Where(o => o.Id > id).OrderBy(o => o.Id).Take(5).Select(o => o.Id), q => q.Where(o => o.Id > key).OrderBy(o => o.Id).Take(5).Select(o => o.Id)),
            ["OrderByDescending"] = (q => q.OrderByDescending(o => o.Trace).Select(o => o.Trace).First(), q => q.OrderByDescending(o => o.Trace).Select(o => o.Trace).First()),
            ["Min and Max"] = (q => new object?[] { q.Min(o => o.Id), q.Max(o => o.ParentId) }, q => new object?[] { q.Min(o => o.Id), q.Max(o => o.ParentId) }),
            ["GroupBy"] = (
                q => q.GroupBy(o => o.Sku).OrderBy(g => g.Key).Select(g => new { g.Key, Last = g.Max(o => o.Id) }),
                q => q.GroupBy(o => o.Sku).OrderBy(g => g.Key).Select(g => new { g.Key, Last = g.Max(o => o.Id) })),
            ["Join"] = (q => q.Join(q, o => o.ParentId, p => p.Id, (o, p) => p.Number).Sum(), q => q.Join(q, o => o.ParentId, p => p.Id, (o, p) => p.Number).Sum()),
            ["Join on Value"] = (q => q.Join(q, o => o.Number, p => p.Id.Value, (o, p) => p.Number).Sum(), q => q.Join(q, o => o.Number, p => p.Id, (o, p) => p.Number).Sum()),
            ["navigation"] = (q => q.Count(o => o.Parent!.Trace != trace && o.Parent.Id < id), q => q.Count(o => o.Parent!.Trace != guid && o.Parent.Id < key)),
            ["Value"] = (q => q.Count(o => o.Id.Value > key && o.Id.Value % 2 == 0), q => q.Count(o => o.Id > key && o.Id % 2 == 0)),
            ["Value of a nullable"] = (q => q.Count(o => o.ParentId!.Value.Value > 9), q => q.Count(o => o.ParentId!.Value > 9)),
            ["Value of a Guid"] = (q => q.Count(o => o.Trace.Value == guid), q => q.Count(o => o.Trace == guid)),
            ["Value projected and summed"] = (q => q.Select(o => o.Id.Value).Where(value => value < 9).Sum(), q => q.Select(o => o.Id).Where(value => value < 9).Sum()),
            ["Value in a list"] = (q => q.Count(o => keyList.Contains(o.Id.Value)), q => q.Count(o => keyList.Contains(o.Id))),
            ["cast"] = (q => q.Count(o => (long)o.Id == key), q => q.Count(o => o.Id == key)),
            ["cast of a nullable"] = (q => q.Count(o => (long?)o.ParentId == key), q => q.Count(o => o.ParentId == key)),
            ["cast to the ID"] = (q => q.Count(o => (OrderId)o.Number == id), q => q.Count(o => o.Number == key)),
            ["string methods"] = (
                q => q.Count(o => o.Sku.Value.StartsWith(text) || o.Sku.Value.ToUpper().Contains("U-1") || o.Sku.Value.Length < 2 || EF.Functions.Like(o.Sku.Value, "%9")),
                q => q.Count(o => o.Sku.StartsWith(text) || o.Sku.ToUpper().Contains("U-1") || o.Sku.Length < 2 || EF.Functions.Like(o.Sku, "%9"))),
            ["IsEmpty"] = (q => q.Count(o => o.Sku.IsEmpty || o.Id.IsEmpty || o.Trace.IsEmpty), q => q.Count(o => o.Sku == "" || o.Id == 0 || o.Trace == Guid.Empty)),
            ["generic code"] = (q => Above(q, o => o.Id, key), q => q.Select(o => o.Id).Count(value => value > key)),
            ["Contains, array"] = (q => q.Count(o => idArray.Contains(o.Id)), q => q.Count(o => keyArray.Contains(o.Id))),
            ["Contains, list"] = (q => q.Count(o => idList.Contains(o.Id)), q => q.Count(o => keyList.Contains(o.Id))),
            ["Contains, inline"] = (q => q.Count(o => new[] { new OrderId(1), new OrderId(2) }.Contains(o.Id)), q => q.Count(o => new[] { 1L, 2L }.Contains(o.Id))),
            ["Contains, nullable column"] = (q => q.Count(o => idList.Contains(o.ParentId!.Value)), q => q.Count(o => keyList.Contains(o.ParentId!.Value))),
            ["Contains, nullable array and column"] = (q => q.Count(o => nullableIds.Contains(o.ParentId)), q => q.Count(o => nullableKeys.Contains(o.ParentId))),
            ["Contains, nullable list"] = (q => q.Count(o => nullableIdList.Contains(o.Id)), q => q.Count(o => nullableKeyList.Contains(o.Id))),
            ["Contains, negated"] = (q => q.Count(o => !nullableIdList.Contains(o.ParentId)), q => q.Count(o => !nullableKeyList.Contains(o.ParentId))),
            ["Contains, Guids and strings"] = (q => q.Count(o => traces.Contains(o.Trace) || skus.Contains(o.Sku)), q => q.Count(o => guids.Contains(o.Trace) || texts.Contains(o.Sku))),
            ["Contains, subquery"] = (q => q.Count(o => q.Select(p => p.ParentId).Contains(o.Id)), q => q.Count(o => q.Select(p => p.ParentId).Contains(o.Id))),
            ["ExecuteUpdate"] = (
                q => q.Where(o => o.Id > id).ExecuteUpdate(set => set.SetProperty(o => o.ParentId, id).SetProperty(o => o.Number, o => o.Id.Value)),
                q => q.Where(o => o.Id > key).ExecuteUpdate(set => set.SetProperty(o => o.ParentId, key).SetProperty(o => o.Number, o => o.Id))),
            ["ExecuteDelete"] = (q => q.Where(o => o.Id.Value > 250).ExecuteDelete(), q => q.Where(o => o.Id > 250).ExecuteDelete()),
        };
    }

    private static int Above<TId>(IQueryable<Typed> orders, System.Linq.Expressions.Expression<Func<Typed, TId>> select, long key)
        where TId : struct, IStrongId<TId, long> => orders.Select(select).Count(id => id.Value > key);

    private static (string Rows, List<string> Sql) Run(Func<SqlLog, DbContext> open, Func<DbContext, object?> query)
    {
        var log = new SqlLog();
        using var db = open(log);
        using var rolledBack = db.Database.BeginTransaction();
        var result = query(db);
        var json = JsonSerializer.Serialize(result is System.Collections.IEnumerable rows ? rows.Cast<object?>().ToList() : result);
        return (json.Replace("\"", "", StringComparison.Ordinal).Replace("OD", "", StringComparison.Ordinal), log.Commands);
    }

    private void AssertTwins(Engine engine, Func<DbContext, object?> typed, Func<DbContext, object?> plain, Action<ModelBuilder>? typedExtra = null, Action<ModelBuilder>? plainExtra = null)
    {
        var expected = Run(log => twins.Plain(engine, log, plainExtra), plain);
        var actual = Run(log => twins.Typed(engine, log, typedExtra), typed);

        Assert.DoesNotContain(expected.Rows, (string[])["0", "[]", "null"]);
        Assert.Equal(string.Join('\n', expected.Sql), string.Join('\n', actual.Sql));
        Assert.Equal(expected.Rows, actual.Rows);
    }
}
