using System.Runtime.CompilerServices;

namespace StrongIds.Generator.Tests;

/// <summary>Each snapshot shows one shape of generated code, and is also compiled.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Sequence() => Check("""namespace Shop; [StrongId(Kind.Sequence, Prefix = "OD")] public readonly partial struct OrderId;""");

    [Fact]
    public Task String_with_hooks() => Check(
        "[StrongId<string>(Kind.Assigned)] partial struct Sku { static string Normalize(string value) => value; static string? Validate(string value) => null; }");

    [Fact]
    public Task Nested_record() => Check("static partial class Users { [StrongId(Kind.UuidSqlServer)] internal readonly partial record struct Id; }");

    [Fact]
    public Task Snowflake() => Check("[StrongId(Kind.Snowflake), SnowflakeLayout(Epoch = 1420070400000)] partial struct MessageId;");

    [Fact]
    public Task Opaque() => Check("""[StrongId<int>(Kind.Identity, Prefix = "ord_", Opaque = true)] partial struct OrderId;""");

    [Fact]
    public Task Composite() => Check("[StrongId(Kind.Composite)] partial record struct SlotId(string Room, DayOfWeek Day, TimeOnly Time);");

    [Fact]
    public Task Wiring() => Check(Build.Of(
        WiringTests.Context,
        "Data",
        WiringTests.EntityFramework,
        Build.Of("[StrongId(Kind.Table)] public partial struct OrderId;").ToReference()));

    private static Task Check(string source) => Check(Build.Of(source));

    private static Task Check(Build build) => Verify(build.Clean().Driver).UseDirectory("Snapshots");
}
