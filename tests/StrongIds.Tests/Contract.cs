using System.ComponentModel;
using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;

namespace StrongIds.Tests;

/// <summary>The checks that hold for every ID.</summary>
internal static class Contract
{
    /// <summary>Runs a property on the same inputs every time. CsCheck's own seed fixes only the first of them.</summary>
    public static void ForAll<T>(this Gen<T> inputs, Action<T> check, int count = 500)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            check(inputs.Generate(random, null, out _));
        }
    }

    /// <summary>Sends the ID through text, UTF-8, JSON, a dictionary key and the type converter.</summary>
    public static void RoundTrips<TId>(TId id)
        where TId : struct, IStrongId<TId>
    {
        var text = id.ToString()!;
        var utf8 = Encoding.UTF8.GetBytes(text);
        Assert.Equal(id, TId.Parse(text, null));
        Assert.Equal(id, TId.Parse(utf8, null));
        Assert.Equal(text, TId.Parse(text.AsSpan(), null).ToString(null, null));
        Assert.Equal(id, JsonSerializer.Deserialize<TId>(JsonSerializer.Serialize(id)));
        Assert.Equal(id, JsonSerializer.Deserialize<Dictionary<TId, int>>(JsonSerializer.Serialize(new Dictionary<TId, int> { [id] = 1 }))!.Keys.Single());

        var converter = TypeDescriptor.GetConverter(typeof(TId));
        Assert.Equal(text, converter.ConvertToString(id));
        Assert.Equal(id, converter.ConvertFromString(text));

        var chars = new char[text.Length];
        var bytes = new byte[utf8.Length];
        Assert.True(id.TryFormat(chars, out var charCount, default, CultureInfo.InvariantCulture));
        Assert.True(id.TryFormat(bytes, out var byteCount, default, CultureInfo.InvariantCulture));
        Assert.Equal(text, new string(chars, 0, charCount));
        Assert.Equal(utf8, bytes[..byteCount]);
        Assert.False(id.TryFormat(chars.AsSpan(1), out _, default, null));
        Assert.False(id.TryFormat(bytes.AsSpan(1), out _, default, null));
    }

    public static void Orders<TId>(TId left, TId right, int expected)
        where TId : struct, IStrongId<TId>
    {
        Assert.Equal(Math.Sign(expected), Math.Sign(left.CompareTo(right)));
        Assert.Equal(-Math.Sign(expected), Math.Sign(right.CompareTo((object)left)));
        Assert.Equal(expected == 0, left.Equals(right));
        Assert.Equal(expected == 0, left.Equals((object)right));
        Assert.True(expected != 0 || left.GetHashCode() == right.GetHashCode());

        var expectations = new Dictionary<string, bool>
        {
            ["op_Equality"] = expected == 0,
            ["op_Inequality"] = expected != 0,
            ["op_LessThan"] = expected < 0,
            ["op_LessThanOrEqual"] = expected <= 0,
            ["op_GreaterThan"] = expected > 0,
            ["op_GreaterThanOrEqual"] = expected >= 0,
        };
        Assert.All(expectations, pair => Assert.Equal(pair.Value, typeof(TId).GetMethod(pair.Key)!.Invoke(null, [left, right])));
    }

    /// <summary>Asserts that every way of reading refuses the text, and names the ID and the cause.</summary>
    public static void Refuses<TId>(string text, string cause)
        where TId : struct, IStrongId<TId>
    {
        Assert.False(TId.TryParse(text, null, out var id));
        Assert.True(id.IsEmpty);
        Assert.False(TId.TryParse(Encoding.UTF8.GetBytes(text), null, out _));
        Assert.Throws<FormatException>(() => TId.Parse(Encoding.UTF8.GetBytes(text), null));
        var message = Assert.Throws<FormatException>(() => TId.Parse(text, null)).Message;
        Assert.Contains(typeof(TId).Name, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    /// <summary>Damages valid texts. Reading must never throw, must agree in UTF-8, and what it accepts must round-trip.</summary>
    public static void SurvivesDamage<TId>(params string[] texts)
        where TId : struct, IStrongId<TId>
    {
        var pieces = Gen.OneOf(Gen.OneOfConst("", "0", "9", "-", "~", "_", "_x", "_x0020_", "_xD800_", " ", "\0", ".", "Z", "{", "\u00A0", "ı", "٣"), Gen.String[Gen.Char, 0, 3]);
        Gen.Select(Gen.OneOfConst(texts), Gen.Int[0, 999], Gen.Int[0, 2], pieces).ForAll(
            damage =>
            {
                var (text, place, cut, piece) = damage;
                place %= text.Length + 1;
                var damaged = text[..place] + piece + text[Math.Min(text.Length, place + cut)..];
                var isRead = TId.TryParse(damaged, null, out var id);
                if (Encoding.UTF8.GetBytes(damaged) is var utf8 && Encoding.UTF8.GetString(utf8) == damaged)
                {
                    Assert.Equal(isRead, TId.TryParse(utf8, null, out var fromUtf8));
                    Assert.Equal(id, fromUtf8);
                }

                Assert.Equal(id, isRead ? TId.Parse(id.ToString()!, null) : default);
            },
            count: 5000);
        Gen.Byte.Array[0, 40].ForAll(bytes => Assert.Equal(TId.TryParse(bytes, null, out var id), !id.IsEmpty || Record.Exception(() => TId.Parse(bytes, null)) is not FormatException));
    }

    /// <summary>The least that a warmed-up run allocates, since the runtime may do work of its own on this thread.</summary>
    public static long BytesAllocatedBy(Action work) => Enumerable.Range(0, 5).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
