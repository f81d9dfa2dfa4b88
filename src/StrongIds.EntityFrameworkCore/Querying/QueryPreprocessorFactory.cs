using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using StrongIds.EntityFrameworkCore.Providers;
using StrongIds.EntityFrameworkCore.Versions;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>The first step of a query: rewrites its LINQ, around the provider's own step.</summary>
internal sealed class QueryPreprocessorFactory(
    IQueryTranslationPreprocessorFactory inner,
    QueryTranslationPreprocessorDependencies dependencies,
    DatabaseProvider provider) : IQueryTranslationPreprocessorFactory
{
    public QueryTranslationPreprocessor Create(QueryCompilationContext context) =>
        new Preprocessor(inner.Create(context), dependencies, context, provider.IsRelational);

    private sealed class Preprocessor(
        QueryTranslationPreprocessor inner,
        QueryTranslationPreprocessorDependencies dependencies,
        QueryCompilationContext context,
        bool isRelational) : QueryTranslationPreprocessor(dependencies, context)
    {
        private readonly IdParameters _parameters = new(context);

        // The provider's step must see the parts, to expand navigations. It also brings in global filters, so the
        // rewrites run again after it.
        public override Expression Process(Expression query)
        {
            query = inner.Process(Rewrite(query, IdSearch.In(query), isAsWritten: true));
            var ids = IdSearch.In(query);
            query = Rewrite(query, ids, isAsWritten: false);
            if (EfCoreVersion.KeysOnComplexTypes && StoredKeys.AreIn(QueryCompilationContext.Model))
            {
                query = new StoredKeys(QueryCompilationContext).Visit(query);
                ids = IdSearch.In(query);
            }

            if (!isRelational || ids == HeldIds.None)
            {
                return query;
            }

            query = new UncheckedIdGuard(_parameters).Visit(query);
            return ids.HasFlag(HeldIds.Composite)
                ? new CompositeOperators(QueryCompilationContext).Visit(query)
                : query;
        }

        private Expression Rewrite(Expression query, HeldIds ids, bool isAsWritten)
        {
            var model = QueryCompilationContext.Model;
            if (isRelational && ids != HeldIds.None)
            {
                query = new IdConversions(_parameters).Visit(query);
                query = new UserCodeGuard(model, isAsWritten).Visit(query);
            }

            return ids.HasFlag(HeldIds.Composite) ? new CompositeGetters(model).Visit(query) : query;
        }
    }
}
