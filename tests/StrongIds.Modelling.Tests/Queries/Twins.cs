using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace StrongIds.Modelling.Tests.Queries;

public sealed class Order<TId, TGuid, TString>
    where TId : struct
{
    public TId Id { get; set; }

    public TId? ParentId { get; set; }

    public Order<TId, TGuid, TString>? Parent { get; set; }

    public TGuid Trace { get; set; } = default!;

    public TString Sku { get; set; } = default!;

    public long Number { get; set; }
}

/// <summary>One table of 300 orders on each engine, seen through a typed model and through its primitive twin.</summary>
public sealed class Twins : IDisposable
{
    private readonly ConcurrentDictionary<Engine, Store> _stores = new();

    public static Guid TraceOf(int number) => new(number * 0x00A1B2C3, 0xabc, 0xdef, new byte[8]);

    public static void Model<TId, TGuid, TString>(ModelBuilder model)
        where TId : struct
    {
        var order = model.Entity<Order<TId, TGuid, TString>>().ToTable("orders");
        order.HasOne(one => one.Parent).WithMany();
        order.Property(one => one.Sku).HasMaxLength(20).IsRequired();
    }

    public ModelContext Typed(Engine engine, SqlLog log, Action<ModelBuilder>? more) =>
        new(DatabaseOf(engine).Options().UseStrongIds().AddInterceptors(log), new Action<ModelBuilder>(Model<OrderId, TraceId, Sku>) + more);

    public ModelContext Plain(Engine engine, SqlLog log, Action<ModelBuilder>? more) =>
        new(DatabaseOf(engine).Options().AddInterceptors(log), new Action<ModelBuilder>(Model<long, Guid, string>) + more);

    public void Dispose() => _stores.Values.ToList().ForEach(store => store.Dispose());

    private TestDatabase DatabaseOf(Engine engine) => _stores.GetOrAdd(engine, _ =>
    {
        var store = new Store(engine, Model<OrderId, TraceId, Sku>);
        using var db = store.Open();
        db.AddRange(Enumerable.Range(1, 300).Select(number => new Order<OrderId, TraceId, Sku>
        {
            ParentId = number % 3 == 0 ? new OrderId(number / 3) : null,
            Trace = new(TraceOf(number)),
            Sku = new(number == 5 ? "" : $"sku-{number % 20}"),
            Number = number * 2,
        }));
        db.SaveChanges();
        return store;
    }).Database;
}

/// <summary>Records each command with the types and values of its parameters.</summary>
public sealed class SqlLog : DbCommandInterceptor
{
    public List<string> Commands { get; } = [];

    public override InterceptionResult<DbDataReader> ReaderExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result) => Record(command, result);

    public override InterceptionResult<int> NonQueryExecuting(DbCommand command, CommandEventData eventData, InterceptionResult<int> result) => Record(command, result);

    private T Record<T>(DbCommand command, T result)
    {
        // A parameter is named after the variable, which the twins need not share.
        var text = command.CommandText;
        foreach (var (index, parameter) in command.Parameters.Cast<DbParameter>().Index().OrderByDescending(pair => pair.Item.ParameterName.Length))
        {
            var value = parameter.Value is System.Collections.IEnumerable list and not string ? string.Join(',', list.Cast<object?>()) : parameter.Value;
            text = text.Replace($"@{parameter.ParameterName.TrimStart('@')}", $"<{index} {parameter.DbType} {value}>", StringComparison.Ordinal);
        }

        Commands.Add(text);
        return result;
    }
}
