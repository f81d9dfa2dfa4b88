namespace StrongIds.Migrations.Tests.Histories;

/// <summary>Three IDs, each in every form that a history may give it. Forms of one name share a counter.</summary>
public static partial class Families
{
    public static readonly Type[][] Forms = [FormsOf("Ant"), FormsOf("Bee"), FormsOf("Cow")];

    private static Type[] FormsOf(string family) =>
    [
        .. typeof(Families).GetNestedTypes()
            .Where(type => type.Name.StartsWith(family, StringComparison.Ordinal))
            .OrderBy(type => type.Name, StringComparer.Ordinal),
    ];

    [StrongId(Kind.Sequence)] public readonly partial struct AntSequence;
    [StrongId(Kind.Sequence)] public readonly partial struct AntRenamed;
    [StrongId(Kind.Table)] public readonly partial struct AntTable;
    [StrongId(Kind.HiLo, BlockSize = 4)] public readonly partial struct AntHiLo;
    [StrongId(Kind.Gapless)] public readonly partial struct AntGapless;
    [StrongId(Kind.Auto)] public readonly partial struct AntAuto;
    [StrongId(Kind.Identity)] public readonly partial struct AntIdentity;
    [StrongId(Kind.Sequence, Schema = "ids")] public readonly partial struct AntPinnedSequence;
    [StrongId(Kind.Table, Schema = "ids")] public readonly partial struct AntPinnedTable;
    [StrongId(Kind.Sequence, Schema = "ids", Name = "common")] public readonly partial struct AntSharedSequence;
    [StrongId(Kind.Table, Schema = "ids", Name = "common_rows")] public readonly partial struct AntSharedTable;

    [StrongId(Kind.Sequence)] public readonly partial struct BeeSequence;
    [StrongId(Kind.Sequence)] public readonly partial struct BeeRenamed;
    [StrongId(Kind.Table)] public readonly partial struct BeeTable;
    [StrongId(Kind.HiLo, BlockSize = 4)] public readonly partial struct BeeHiLo;
    [StrongId(Kind.Gapless)] public readonly partial struct BeeGapless;
    [StrongId(Kind.Auto)] public readonly partial struct BeeAuto;
    [StrongId(Kind.Identity)] public readonly partial struct BeeIdentity;
    [StrongId(Kind.Sequence, Schema = "ids")] public readonly partial struct BeePinnedSequence;
    [StrongId(Kind.Table, Schema = "ids")] public readonly partial struct BeePinnedTable;
    [StrongId(Kind.Sequence, Schema = "ids", Name = "common")] public readonly partial struct BeeSharedSequence;
    [StrongId(Kind.Table, Schema = "ids", Name = "common_rows")] public readonly partial struct BeeSharedTable;

    [StrongId(Kind.Sequence)] public readonly partial struct CowSequence;
    [StrongId(Kind.Sequence)] public readonly partial struct CowRenamed;
    [StrongId(Kind.Table)] public readonly partial struct CowTable;
    [StrongId(Kind.HiLo, BlockSize = 4)] public readonly partial struct CowHiLo;
    [StrongId(Kind.Gapless)] public readonly partial struct CowGapless;
    [StrongId(Kind.Auto)] public readonly partial struct CowAuto;
    [StrongId(Kind.Identity)] public readonly partial struct CowIdentity;
    [StrongId(Kind.Sequence, Schema = "ids")] public readonly partial struct CowPinnedSequence;
    [StrongId(Kind.Table, Schema = "ids")] public readonly partial struct CowPinnedTable;
    [StrongId(Kind.Sequence, Schema = "ids", Name = "common")] public readonly partial struct CowSharedSequence;
    [StrongId(Kind.Table, Schema = "ids", Name = "common_rows")] public readonly partial struct CowSharedTable;
}
