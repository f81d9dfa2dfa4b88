using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using static StrongIds.Migrations.Tests.Design;

namespace StrongIds.Migrations.Tests;

/// <summary>What can be checked with no server.</summary>
public sealed class ScriptTests
{
    private static readonly (Design From, Design To)[] Samples =
    [
        (Of<Seq>(), Of<SeqFrom1000>()), (Of<Seq>(), Of<Identity>()), (Of<Identity>(), Of<HiLo>()), (Of<Row>(), Of<Foreign>()),
        (Of<ByShop>(), Of<ByRegionRenamed>()), (Of<DatedText>(), Of<DatedTextTable>()), (Of<OrderText>(), Of<TextInt>()), (Of<TextAssigned>(), Of<OrderText>()),
        (Of<Sequence>(), Of<Format1.SeqFrom5Renamed>()), (Of<Sequence>(), Of<Assigned>()),
        (Of<Uuid>(), Of<Uuid>(" numbered", rows => rows.Property<Sequence>("Number").ValueGeneratedOnAdd())),
    ];

    [SkippableFact]
    public void Every_statement_for_SqlServer_parses_as_TSql() => Assert.All(Samples, sample =>
    {
        var statements = Statements(sample, Engine.SqlServer);

        Assert.NotEmpty(statements);
        statements.ForEach(Parse);
    });

    [SkippableFact]
    public void No_statement_for_Oracle_loops_over_ids() => Assert.All(Samples, sample =>
    {
        var statements = Statements(sample, Engine.Oracle);

        Assert.NotEmpty(statements);
        Assert.All(statements, statement => Assert.DoesNotMatch("LOOP|CONNECT BY", statement));
    });

    private static List<string> Statements((Design From, Design To) sample, Engine engine)
    {
        using ModelContext before = sample.From.Open(engine), after = sample.To.Open(engine);
        var operations = after.GetService<IMigrationsModelDiffer>().GetDifferences(ModelOf(before), ModelOf(after));
        return [.. operations.OfType<SqlOperation>().Select(operation => operation.Sql)];

        static IRelationalModel ModelOf(DbContext db) => db.GetService<IDesignTimeModel>().Model.GetRelationalModel();
    }

    private static void Parse(string sql)
    {
        var script = (TSqlScript)new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message}\n{sql}");
        script.Accept(new InnerBatches());
    }

    private sealed class InnerBatches : TSqlFragmentVisitor
    {
        public override void Visit(ExecutableStringList node) => Parse(((StringLiteral)node.Strings[0]).Value);
    }
}
