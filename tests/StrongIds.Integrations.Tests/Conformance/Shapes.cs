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

[StrongId(Kind.Sequence, Prefix = "pub_", Opaque = true)]
public readonly partial struct PublicId;

[StrongId(Kind.Composite)]
public readonly partial record struct PublicLineId(PublicId Order, int Position);

[StrongId<int>(Kind.Sequence, CheckDigit = CheckDigit.Damm)]
public readonly partial struct CheckedId;

[StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")]
public readonly partial struct HostId;

[StrongId<byte>(Kind.Assigned)]
public readonly partial struct ByteId;

[StrongId<ushort>(Kind.Assigned)]
public readonly partial struct UShortId;

[StrongId<uint>(Kind.Assigned)]
public readonly partial struct UIntId;

[StrongId<ulong>(Kind.Assigned)]
public readonly partial struct ULongId;

[StrongId<decimal>(Kind.Assigned)]
public readonly partial struct DecimalId;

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
