using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>The second step of a query: checks its SQL, once the provider's own step has typed all of it.</summary>
internal sealed class QueryPostprocessorFactory(
    IQueryTranslationPostprocessorFactory inner,
    QueryTranslationPostprocessorDependencies dependencies,
    IdSql sql,
    DatabaseProvider provider) : IQueryTranslationPostprocessorFactory
{
    public QueryTranslationPostprocessor Create(QueryCompilationContext context) =>
        new Postprocessor(inner.Create(context), dependencies, context, sql, provider);

    private sealed class Postprocessor(
        QueryTranslationPostprocessor inner,
        QueryTranslationPostprocessorDependencies dependencies,
        QueryCompilationContext context,
        IdSql sql,
        DatabaseProvider provider) : QueryTranslationPostprocessor(dependencies, context)
    {
        public override Expression Process(Expression query)
        {
            query = inner.Process(query);
            var (ids, model) = (IdSearch.In(query), QueryCompilationContext.Model);
            if (EfCoreVersion.KeysOnComplexTypes && StoredKeys.AreIn(model))
            {
                query = new RawSqlColumns().Visit(query);
            }

            if (ids == HeldIds.None)
            {
                return query;
            }

            query = new TextOrder(sql).Visit(new StoredFormCheck().Visit(query));
            query = new CollectionParameters(sql.Mappings, model).Visit(query);
            if (ids.HasFlag(HeldIds.Composite) && provider.Dialect?.Lists is { } lists
                && lists.IsAllowedBy(provider.Option))
            {
                query = new CompositeSets(sql.Factory, sql.Mappings, QueryCompilationContext, lists).Visit(query);
            }

            return provider.Dialect is { ReadsBytesAsGuids: true } ? new BinaryResults().Visit(query) : query;
        }
    }
}
