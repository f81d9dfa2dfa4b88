namespace StrongIds.Kinds.Tests.Opaque;

// begin-snippet: opaque-declaration
[StrongId(Kind.Sequence, Prefix = "ord_", Opaque = true)]
public readonly partial struct OrderId;
// end-snippet

[StrongId<int>(Kind.Identity, Prefix = "cus_", Opaque = true)]
public readonly partial record struct CustomerId;

[StrongId<short>(Kind.Assigned, Prefix = "bon-é_", Opaque = true)]
public readonly partial struct BonusId;

[StrongId<ulong>(Kind.Assigned, Prefix = "big_", Opaque = true)]
public readonly partial struct BigId;

[StrongId<decimal>(Kind.Assigned, Prefix = "dec_", Opaque = true)]
public readonly partial struct LedgerId;

[StrongId(Kind.Snowflake, Prefix = "post_", Opaque = true)]
public readonly partial struct PostId;

[StrongId(Kind.Sequence, Prefix = "even_", Opaque = true, Start = 7771)]
public readonly partial struct EvenId
{
    private static string? Validate(long value) => value % 2 == 0 ? null : "it is odd";
}

[StrongId(Kind.Composite)]
public readonly partial record struct LineId(OrderId Order, int Number);

/// <summary>Keys are process-wide, so the tests that set them take turns, and each starts with none.</summary>
[Collection(nameof(KeyedTests))]
public abstract class KeyedTests
{
    protected KeyedTests() => ForgetKeys();

    /// <summary>The bytes 0, 1, 2 and so on.</summary>
    protected static byte[] Key(int length = 16) => [.. Enumerable.Range(0, length).Select(index => (byte)index)];

    protected static void ForgetKeys() => StrongIds.Text.OpaqueCipher.UseKeys(null!);
}
