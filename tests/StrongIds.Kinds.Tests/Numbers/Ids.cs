namespace StrongIds.Kinds.Tests;

[StrongId<ulong>(Kind.Assigned)]
public readonly partial struct ULongId;

[StrongId<uint>(Kind.Assigned)]
public readonly partial struct UIntId;

[StrongId<ushort>(Kind.Assigned)]
public readonly partial struct UShortId;

[StrongId<byte>(Kind.Assigned)]
public readonly partial struct ByteId;

[StrongId<decimal>(Kind.Assigned)]
public readonly partial struct DecimalId;

[StrongId<ulong>(Kind.Identity)]
public readonly partial struct ULongIdentity;

[StrongId<uint>(Kind.Identity)]
public readonly partial struct UIntIdentity;

[StrongId<ushort>(Kind.Identity)]
public readonly partial struct UShortIdentity;

[StrongId<byte>(Kind.Identity)]
public readonly partial struct ByteIdentity;

[StrongId<decimal>(Kind.Identity)]
public readonly partial struct DecimalIdentity;

[StrongId<ulong>(Kind.Auto)]
public readonly partial struct ULongAuto;

[StrongId<uint>(Kind.Auto)]
public readonly partial struct UIntAuto;

[StrongId<ushort>(Kind.Auto)]
public readonly partial struct UShortAuto;

[StrongId<byte>(Kind.Auto)]
public readonly partial struct ByteAuto;
