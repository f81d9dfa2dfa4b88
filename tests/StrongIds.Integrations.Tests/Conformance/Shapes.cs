using System.Runtime.Serialization;
using System.Xml.Serialization;
using LinqToDB.Mapping;
using MessagePack;
using ProtoBuf;

namespace StrongIds.Integrations.Tests.Conformance;

[StrongId(Kind.Sequence, Prefix = "LO")]
public readonly partial struct LocalId;

[StrongId<string>(Kind.Assigned, Prefix = "SH-", Storage = Storage.Text)]
public readonly partial struct ShelfText;

[StrongId<string>(Kind.Assigned, Prefix = "BI-")]
public readonly partial struct BinCode;

[StrongId(Kind.Composite)]
public readonly partial record struct StockId(ShelfText Shelf, int Position);

[GenerateSerializer, ProtoContract, MessagePackObject, DataContract(Name = "Row"), XmlRoot("Row"), Table("rows", IsColumnAttributeRequired = false)]
public sealed record Row<T>
    where T : struct
{
    [Id(0), ProtoMember(1), Key(0), DataMember]
    public T One { get; set; }

    [Id(1), ProtoMember(2), Key(1), DataMember]
    public T? Present { get; set; }

    [Id(2), ProtoMember(3), Key(2), DataMember]
    public T? Absent { get; set; }
}

[GenerateSerializer, ProtoContract, MessagePackObject, DataContract]
public sealed class Listed<T>
{
    [Id(0), ProtoMember(1), Key(0), DataMember]
    public List<T> Items { get; set; } = [];
}

[GenerateSerializer, ProtoContract, MessagePackObject, DataContract]
public sealed class Keyed<T>
    where T : notnull
{
    [Id(0), ProtoMember(1), Key(0), DataMember]
    public Dictionary<T, T> Pairs { get; set; } = [];
}
