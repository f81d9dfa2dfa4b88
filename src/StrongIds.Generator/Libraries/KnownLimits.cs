namespace StrongIds.Generator.Libraries;

/// <summary>What STRID026 warns of.</summary>
internal static class KnownLimits
{
    public static readonly IReadOnlyList<Limit> All =
    [
        new("ADO.NET", "System.Data") { InCode = DataLimits.InParameter },
        new("CsvHelper", "CsvHelper") { InCode = FormatLimits.AsCsvRecord, OnAttribute = FormatLimits.InCsvRecord },
        new("Dapper", "Dapper") { InCode = DataLimits.InParameter },
        new("Dapper.AOT", "Dapper") { InCode = DataLimits.InDapperAot },
        new("DataContractSerializer", FormatLimits.Contracts) { OnAttribute = FormatLimits.WithEmptyDataContract },
        new("JsonSchemaExporter", "System.Text.Json.Schema") { InCode = SchemaLimits.InExport },
        new("linq2db", "LinqToDB") { InCode = DataLimits.InParameter },
        new("linq2db", "LinqToDB") { InCode = LinqToDBLimits.AsUnsetKey },
        new("linq2db", "LinqToDB") { InCode = LinqToDBLimits.InQuery },
        new("linq2db", "System.Linq") { InCode = LinqToDBLimits.InQuery },
        new("Marten", "Marten") { InCode = DataLimits.InMartenDocument },
        new("MCP", "ModelContextProtocol")
        {
            InCode = SchemaLimits.InToolDefinition,
            OnAttribute = SchemaLimits.InMcpTool,
        },
        new("MemoryPack", "MemoryPack") { OnAttribute = FormatLimits.InMemoryPack },
        new("MessagePack", "MessagePack") { OnAttribute = FormatLimits.InMessagePackObject },
        new("Microsoft.Data", "Microsoft.Data") { InCode = DataLimits.InParameter },
        new("Microsoft.Extensions.AI", "Microsoft.Extensions.AI") { InCode = SchemaLimits.InToolDefinition },
        new("MySqlConnector", "MySqlConnector") { InCode = DataLimits.InParameter },
        new("Npgsql", "Npgsql") { InCode = DataLimits.InParameter },
        new("OData", "Microsoft.AspNetCore.OData") { OnAttribute = ODataLimits.InQuery },
        new("OData", "Microsoft.OData.ModelBuilder") { InCode = ODataLimits.InModel },
        new("Orleans", "Orleans") { OnAttribute = FormatLimits.WithOrleansSerializer },
        new("XmlSerializer", "System.Xml.Serialization") { OnAttribute = FormatLimits.AsXmlAttribute },
        new("xunit", "Xunit") { OnAttribute = XunitLimits.InTheoryData },
    ];
}
