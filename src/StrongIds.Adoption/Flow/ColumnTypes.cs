using StrongIds.Adoption.Code;
using StrongIds.Adoption.Model;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Flow;

/// <summary>Pins what is stored in a column of another type. EF Core converts a primitive for it, but no ID.</summary>
internal sealed class ColumnTypes(EfModel model, FlowGraph graph, Columns columns)
{
    public void Read()
    {
        var byCall =
            from call in model.Code.ModelCalls
            where call.TargetMethod.Name == "HasColumnType"
            from column in Keys.ConfiguredBy(call, model.Entities)
            select (column, name: call.Arguments.Last().Value.ConstantValue.Value as string, site: call.Syntax);
        var byAttribute =
            from entity in model.Entities.All
            from member in entity.Type.DataMembers()
            let attribute = member.FindAttribute(Entities.Schema, "ColumnAttribute")
            let name = attribute?.NamedArguments.FirstOrDefault(one => one.Key == "TypeName").Value.Value as string
            let site = attribute?.ApplicationSyntaxReference?.GetSyntax()
            where name is not null && site is not null
            select (column: new Column(entity, member.Name), (string?)name, site);
        foreach (var (column, name, site) in byCall.Concat(byAttribute))
        {
            if (columns.SlotOf(column, site) is { } slot && !IsNative(name, slot.Primitive))
            {
                graph.Pin(slot, site, "has EF Core convert it for its column. Convert this key by hand");
            }
        }
    }

    private bool IsNative(string? storeType, string primitive) =>
        (primitive, storeType?.Split('(')[0].Trim().ToUpperInvariant()) switch
        {
            ("int", "INT" or "INTEGER" or "INT4" or "SERIAL" or "MEDIUMINT" or "NUMBER") => true,
            ("long", "BIGINT" or "INT8" or "BIGSERIAL" or "NUMBER") => true,
            ("short", "SMALLINT" or "INT2" or "SMALLSERIAL" or "NUMBER") => true,
            ("Guid", "UUID" or "UNIQUEIDENTIFIER" or "RAW") => true,
            ("Guid", "CHAR") when model.Code.UsesProvider("MySql") => true,

            // SQLite takes any name for any type.
            _ => model.Code.UsesProvider("Sqlite")
                && !model.Code.UsesProvider("SqlServer", "AzureSql", "Npgsql", "MySql", "Oracle"),
        };
}
