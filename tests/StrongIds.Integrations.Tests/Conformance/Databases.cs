using System.Data;
using Dapper;
using LinqToDB;
using LinqToDB.Data;
using LinqToDB.DataProvider.SQLite;
using Microsoft.Data.Sqlite;

namespace StrongIds.Integrations.Tests.Conformance;

/// <summary>A table whose columns keep what they are given. The tests of each library cover the servers.</summary>
public abstract class RowCarrier : Carrier
{
    public override bool IsDatabase => true;

    public override bool HasLists => false;

    public override bool HasKeysOf(Type id) => false;

    // SQLite's integers are signed. The tests on servers have this one.
    public override bool Takes(object id) => base.Takes(id) && id is not ULongId { Value: > long.MaxValue };

    protected static SqliteConnection Open()
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var create = new SqliteCommand("create table rows (One, Present, Absent)", connection);
        create.ExecuteNonQuery();
        return connection;
    }
}

public sealed class DapperTests() : ConformanceTests(new Rows())
{
    private sealed class Rows : RowCarrier
    {
        static Rows() => DapperStrongIds.Register();

        public override Type Exception => typeof(DataException);

        // A composite is its parts.
        public override bool Takes(object id) => base.Takes(id) && id.GetType().GetProperty("Value") is not null;

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            using var connection = Open();
            connection.Execute("insert into rows values (@One, @Present, @Absent)", value);
            return connection.QuerySingle<TOut>("select * from rows where One = @One", value);
        }
    }
}

public sealed class LinqToDBTests() : ConformanceTests(new Rows())
{
    private sealed class Rows : RowCarrier
    {
        static Rows() => LinqToDBSetUp.Ensure();

        public override Type Exception => typeof(LinqToDB.Common.LinqToDBConvertException);

        public override TOut Carry<TIn, TOut>(TIn value)
        {
            using var connection = Open();
            using var db = new DataConnection(new DataOptions().UseConnection(SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft), connection));
            return (TOut)Move(db, (dynamic)value!, (dynamic)Activator.CreateInstance<TOut>()!);
        }

        private static Row<TTo> Move<TFrom, TTo>(DataConnection db, Row<TFrom> row, Row<TTo> _)
            where TFrom : struct
            where TTo : struct
        {
            db.Insert(row);
            return db.GetTable<Row<TTo>>().Single();
        }
    }
}
