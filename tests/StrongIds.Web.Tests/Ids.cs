using System.ComponentModel;
using System.Reflection;
using System.Text.Json;

namespace StrongIds.Web.Tests;

[StrongId<string>(Kind.Assigned, Prefix = "SH-", Storage = Storage.Text)]
public readonly partial struct BinId;

[StrongId<int>(Kind.Identity)]
public readonly partial struct SeatId;

[StrongId(Kind.Composite)]
public readonly partial record struct PlaceId(BinId Bin, SeatId Seat);

[StrongId(Kind.Sequence, Prefix = "sec_", Opaque = true)]
public readonly partial struct SecretId;

[StrongId(Kind.Composite)]
public readonly partial record struct SecretLineId(SecretId Secret, int Number);

[StrongId(Kind.Sequence, Prefix = "AC", CheckDigit = CheckDigit.Luhn)]
public readonly partial struct AccountId;

[StrongId(Kind.Sequence, CheckDigit = CheckDigit.Mod97)]
public readonly partial struct PaymentId;

[StrongId(Kind.UuidV5, Namespace = "6ba7b810-9dad-11d1-80b4-00c04fd430c8")]
public readonly partial struct HostId;

[StrongId<byte>(Kind.Assigned)]
public readonly partial struct FloorId;

[StrongId<ushort>(Kind.Assigned)]
public readonly partial struct PortId;

[StrongId<uint>(Kind.Assigned)]
public readonly partial struct DeviceId;

[StrongId<ulong>(Kind.Assigned)]
public readonly partial struct HashId;

[StrongId<decimal>(Kind.Assigned)]
public readonly partial struct LedgerId;

[StrongId<int>(Kind.Identity)]
public readonly partial struct WordyId
{
    public override string ToString() => $"number {Value}";
}

/// <summary>An ID that is not empty, and text that its type refuses.</summary>
internal sealed record Sample(object Id, string Wrong)
{
    public Type Type => Id.GetType();

    public string Text => Id.ToString()!;
}

/// <summary>What a library is to do with an ID of any type.</summary>
internal interface IIdCheck
{
    static abstract Task RunAsync<TId>(TId id, string wrong)
        where TId : struct, IStrongId<TId>;
}

/// <summary>Every kind of text and storage, declared in another project and in this one.</summary>
internal static class Ids
{
    /// <summary>The key of opaque IDs is set before this can be had.</summary>
    public static readonly SecretId Secret = WithKey(new(987_654_321));

    private static readonly object[] Local =
    [
        new BinId("a1"), new SeatId(5), new PlaceId(new("a~1"), new(5)),
        Secret, new SecretLineId(Secret, 2), new AccountId(42), new PaymentId(42), HostId.FromName("example.org"),
        new FloorId(byte.MaxValue), new PortId(ushort.MaxValue), new DeviceId(uint.MaxValue),
        new HashId(7), new HashId(ulong.MaxValue), new LedgerId(7), new LedgerId(decimal.MaxValue), new LedgerId(decimal.MinValue),
    ];

    public static readonly IReadOnlyList<Sample> Samples =
    [
        .. EveryId.Values.Concat(Local)
            .Where(id => id.GetType().IsVisible && !id.Equals(Activator.CreateInstance(id.GetType())))
            .Select(id => new Sample(id, TypeDescriptor.GetConverter(id).IsValid("ZZ9") ? new string('z', 500) : "ZZ9")),
    ];

    public static IEnumerable<Type> Types => Samples.Select(sample => sample.Type).Distinct();

    /// <summary>NJsonSchema's validator throws on a number beyond a long.</summary>
    public static bool CanBeValidated(object id) =>
        JsonSerializer.SerializeToElement(id) is var json && (json.ValueKind != JsonValueKind.Number || json.TryGetInt64(out _));

    public static Task CheckAllAsync<TCheck>()
        where TCheck : IIdCheck => Assert.AllAsync(Samples, sample =>
            (Task)typeof(TCheck).GetMethod(nameof(IIdCheck.RunAsync))!.MakeGenericMethod(sample.Type)
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [sample.Id, sample.Wrong], null)!);

    private static SecretId WithKey(SecretId id)
    {
        OpaqueIds.UseKeys([.. Enumerable.Range(1, 32).Select(number => (byte)number)]);
        return id;
    }
}
