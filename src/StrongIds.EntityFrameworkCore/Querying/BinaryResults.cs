using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using StrongIds.EntityFrameworkCore.Mapping;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>
/// Has <see cref="Storage.Binary"/> results read by <see cref="RawBytesMapping"/>. The model keeps its mapping, so
/// the column and its bytes are the same under every setting of the driver.
/// </summary>
internal sealed class BinaryResults : SqlTreeVisitor
{
    protected override Expression VisitExtension(Expression node) => base.VisitExtension(node) switch
    {
        ProjectionExpression { Expression: var id } result when IdSql.IdIn(id) is not null
            && IdSql.StorageOf(id) == Storage.Binary && id.TypeMapping is not RawBytesMapping =>
            result.Update(IdSql.Retyped(id, id.Type, MappingOf(id.TypeMapping!))),
        var visited => visited,
    };

    private static RelationalTypeMapping MappingOf(RelationalTypeMapping column) =>
        (RelationalTypeMapping)new RawBytesMapping(column.StoreType).WithComposedConverter(column.Converter);
}
