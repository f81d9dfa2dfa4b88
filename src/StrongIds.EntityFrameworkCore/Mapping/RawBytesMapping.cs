using System.Data.Common;
using System.Reflection;

namespace StrongIds.EntityFrameworkCore.Mapping;

/// <summary>Reads a column's very bytes, from a driver that may take any 16 of them for a Guid.</summary>
internal sealed class RawBytesMapping : RelationalTypeMapping
{
    public RawBytesMapping(string storeType)
        : base(storeType, typeof(byte[]))
    {
    }

    private RawBytesMapping(RelationalTypeMappingParameters parameters)
        : base(parameters)
    {
    }

    // EF Core converts the driver's reader to the type that declares this method.
    public override MethodInfo GetDataReaderMethod() => typeof(Reader).GetMethod(nameof(Reader.Read))!;

    protected override RelationalTypeMapping Clone(RelationalTypeMappingParameters parameters) =>
        new RawBytesMapping(parameters);

    private readonly struct Reader(DbDataReader reader)
    {
        public static explicit operator Reader(DbDataReader reader) => new(reader);

        public byte[] Read(int ordinal)
        {
            var bytes = new byte[reader.GetBytes(ordinal, 0, null, 0, 0)];
            reader.GetBytes(ordinal, 0, bytes, 0, bytes.Length);
            return bytes;
        }
    }
}
