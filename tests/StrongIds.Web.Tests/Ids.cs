using System.ComponentModel;
using System.Reflection;

namespace StrongIds.Web.Tests;

[StrongId<string>(Kind.Assigned, Prefix = "SH-", Storage = Storage.Text)]
public readonly partial struct BinId;

[StrongId<int>(Kind.Identity)]
public readonly partial struct SeatId;

[StrongId(Kind.Composite)]
public readonly partial record struct PlaceId(BinId Bin, SeatId Seat);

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
    private static readonly object[] Local = [new BinId("a1"), new SeatId(5), new PlaceId(new("a~1"), new(5))];

    public static readonly IReadOnlyList<Sample> Samples =
    [
        .. EveryId.Values.Concat(Local)
            .Where(id => id.GetType().IsVisible && !id.Equals(Activator.CreateInstance(id.GetType())))
            .Select(id => new Sample(id, TypeDescriptor.GetConverter(id).IsValid("ZZ9") ? new string('z', 500) : "ZZ9")),
    ];

    public static IEnumerable<Type> Types => Samples.Select(sample => sample.Type).Distinct();

    public static Task CheckAllAsync<TCheck>()
        where TCheck : IIdCheck => Assert.AllAsync(Samples, sample =>
            (Task)typeof(TCheck).GetMethod(nameof(IIdCheck.RunAsync))!.MakeGenericMethod(sample.Type)
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [sample.Id, sample.Wrong], null)!);
}
