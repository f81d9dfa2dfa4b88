using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Versions;
using StrongIds.Sql;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>The second step of a query: checks its SQL, once the provider's own step has typed all of it.</summary>
internal sealed class QueryPostprocessorFactory(
    IQueryTranslationPostprocessorFactory inner,
    QueryTranslationPostprocessorDependencies dependencies,
    IdSql sql,
    DatabaseProvider provider) : IQueryTranslationPostprocessorFactory
{
    public QueryTranslationPostprocessor Create(QueryCompilationContext context) =>
        new Postprocessor(inner.Create(context), dependencies, context, sql, provider.Dialect?.Lists);

    private sealed class Postprocessor(
        QueryTranslationPostprocessor inner,
        QueryTranslationPostprocessorDependencies dependencies,
        QueryCompilationContext context,
        IdSql sql,
        ListDialect? lists) : QueryTranslationPostprocessor(dependencies, context)
    {
        public override Expression Process(Expression query)
        {
            query = new StoredFormCheck().Visit(inner.Process(query));
            query = EfCoreVersion.KeysOnComplexTypes ? new RawSqlColumns().Visit(query) : query;
            query = new TextOrder(sql).Visit(query);
            query = new CollectionParameters(sql.Mappings, QueryCompilationContext.Model).Visit(query);
            return lists is null
                ? query
                : new CompositeSets(sql.Factory, sql.Mappings, QueryCompilationContext, lists).Visit(query);
        }
    }
}
