using Microsoft.EntityFrameworkCore;
using StrongIds.Testing;

namespace StrongIds.Kinds.Tests.Columns;

/// <summary>Tables that EF Core creates. The column types are for SQLite, PostgreSQL, MariaDB and SQL Server, in that order.</summary>
public abstract class ColumnTests<TId>(string columnTypes, bool isOrdered = true)
    where TId : struct, IStrongId<TId>
{
    [Fact]
    public void The_column_has_the_right_type_and_no_server_fills_it()
    {
        var types = new[] { Engine.Sqlite, Engine.PostgreSql, Engine.MariaDb, Engine.SqlServer }.Select(engine =>
        {
            using var context = new RowContext<TId>(new DbContextOptionsBuilder().UseEngine(engine, "Data Source=unused"));
            Assert.DoesNotMatch("(?i)identity|auto_increment|newsequentialid", context.Database.GenerateCreateScript());
            return context.Rows.EntityType.GetProperty("Id").GetColumnType();
        });

        Assert.Equal(columnTypes, string.Join(", ", types));
    }

    [SkippableTheory]
    [MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Keys_are_filled_at_Add_found_again_and_sorted_by_the_database(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var context = new RowContext<TId>(database.Options());
        context.Database.EnsureCreated();

        var ids = Enumerable.Range(0, 300).Select(position => context.Add(new Row<TId> { Position = position }).Entity.Id).ToArray();
        context.SaveChanges();
        context.ChangeTracker.Clear();

        TId[] some = [ids[7], ids[299]];
        Assert.DoesNotContain(TId.Empty, ids);
        Assert.Equal(150, context.Rows.Find(ids[150])!.Position);
        Assert.Equal([7, 299], context.Rows.Where(row => some.Contains(row.Id)).Select(row => row.Position).Order());
        if (isOrdered)
        {
            Assert.Equal(ids, context.Rows.OrderBy(row => row.Id).Select(row => row.Id));
        }
        else
        {
            Assert.Equal(ids, context.Rows.OrderBy(row => row.Position).Select(row => row.Id));
        }
    }
}

public class UuidColumnTests() : ColumnTests<SessionId>("TEXT, uuid, char(36), uniqueidentifier", isOrdered: false);

public class UuidV7ColumnTests() : ColumnTests<EventId>("TEXT, uuid, char(36), uniqueidentifier");

public class UuidSqlServerColumnTests() : ColumnTests<RowId>("TEXT, uuid, char(36), uniqueidentifier", isOrdered: false);

public class UlidColumnTests() : ColumnTests<TraceId>("TEXT, uuid, char(36), uniqueidentifier");

public class TypeIdColumnTests() : ColumnTests<UserId>("TEXT, uuid, char(36), uniqueidentifier");

public class SnowflakeColumnTests() : ColumnTests<MessageId>("INTEGER, bigint, bigint, bigint");

public class RandomColumnTests() : ColumnTests<InviteId>("TEXT, character varying(16), varchar(16), varchar(16)", isOrdered: false);

public class BinaryUuidColumnTests() : ColumnTests<AccountId>("BLOB, bytea, binary(16), binary(16)");

public class BinaryUlidColumnTests() : ColumnTests<BinaryUlidId>("BLOB, bytea, binary(16), binary(16)");

public class TextUuidColumnTests() : ColumnTests<TextV7Id>("TEXT, character varying(36), varchar(36), varchar(36)");

public class PlainHexColumnTests() : ColumnTests<LegacyId>("TEXT, character varying(32), varchar(32), varchar(32)", isOrdered: false);

public class TextUlidColumnTests() : ColumnTests<TextUlidId>("TEXT, character varying(26), varchar(26), varchar(26)");

public class TextTypeIdColumnTests() : ColumnTests<TeamId>("TEXT, character varying(31), varchar(31), varchar(31)");

public class TextSnowflakeColumnTests() : ColumnTests<TextSnowflakeId>("TEXT, character varying(21), varchar(21), varchar(21)");

public class TextRandomColumnTests() : ColumnTests<TextRandomId>("TEXT, character varying(18), varchar(18), varchar(18)", isOrdered: false);
