using StrongIds.Analyzers.SetUps;
using static StrongIds.Analyzers.SetUps.SetUpEdit;

namespace StrongIds.Analyzers.Libraries;

internal sealed class CsvHelper() : Library("CsvHelper", "CsvHelper")
{
    public override AdoptionTraits Traits => AdoptionTraits.WritesOtherwise;

    public override IReadOnlyList<SetUp> SetUps { get; } =
    [
        new()
        {
            Uses = ["GetRecord*", "EnumerateRecords*", "GetField", "TryGetField", "WriteRecord*", "WriteHeader"],
            Sites = [new("CsvReader", Chain, "UseStrongIds()"), new("CsvWriter", Chain, "UseStrongIds()")],
        },
    ];

    public override IEnumerable<Obstacle> InCode(IOperation code, ISymbol caller) => Obstacle.For(
        code is IInvocationOperation { TargetMethod: var method } && method.Name.Contains("Record")
            ? method.TypeArguments.Select(Symbols.WithoutNullable).FirstOrDefault(Symbols.IsStrongId)
            : null,
        "a record is read and written by its members, so use GetField and WriteField, or a class that holds the ID");

    /// <summary>Version 34 has a generator.</summary>
    public override IEnumerable<Obstacle> OnAttribute(
        AttributeData attribute, ISymbol marked, CancellationToken cancellation) =>
        attribute.AttributeClass!.Name == "CsvRecordAttribute" && marked is ITypeSymbol record
            ? Obstacle.Hidden(HandledIds.Within([record]), marked, "ISpanParsable")
            : [];
}
