using System.Linq.Expressions;
using Xunit.Abstractions;

namespace StrongIds.Modelling.Tests.Queries;

/// <summary>Counts the bytes that compiling a long query allocates, which unlike its time is steady.</summary>
public sealed class CompilationCostTests(ITestOutputHelper output)
{
    [Fact]
    public void A_query_with_no_id_costs_what_it_does_without_strong_ids()
    {
        var (with, without) = (Bytes<long>("Number", 300, useIds: true), Bytes<long>("Number", 300, useIds: false));

        output.WriteLine($"{with} bytes against {without}");
        Assert.InRange(with, 1, without * 1.02);
    }

    [Fact]
    public void The_cost_of_ids_grows_no_faster_than_the_query()
    {
        long Extra(int terms) => Bytes<OrderId>("Id", terms, useIds: true) - Bytes<long>("Id", terms, useIds: false);
        var (few, many) = (Extra(75), Extra(300));

        output.WriteLine($"{few} more bytes for 75 terms, and {many} for 300");
        Assert.InRange(many, 1, few * 4.4);
    }

    private static long Bytes<TId>(string column, int terms, bool useIds)
        where TId : struct
    {
        var options = new DbContextOptionsBuilder().UseSqlite();
        using var db = new ModelContext(useIds ? options.UseStrongIds() : options, Twins.Model<TId, Guid, string>);

        // The first query also builds the model and fills caches.
        return Enumerable.Range(1, 3).Min(round =>
        {
            var query = db.Set<Order<TId, Guid, string>>().Where(Condition<TId>(column, terms, round * 1000));
            var before = GC.GetAllocatedBytesForCurrentThread();
            query.ToQueryString();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }

    private static Expression<Func<Order<TId, Guid, string>, bool>> Condition<TId>(string column, int terms, long first)
        where TId : struct
    {
        var row = Expression.Parameter(typeof(Order<TId, Guid, string>));
        var value = Expression.Property(row, column);
        var tests = Enumerable.Range(0, terms).Select(term => Expression.GreaterThan(
            value, Expression.Constant(value.Type == typeof(long) ? first + term : (object)new OrderId(first + term))));
        return Expression.Lambda<Func<Order<TId, Guid, string>, bool>>(tests.Aggregate(Expression.AndAlso), row);
    }
}
