using System.ComponentModel;
using System.Text;
using System.Text.Json;

namespace StrongIds.Kinds.Tests.Text;

/// <summary>Checks some text in every way that an ID is read.</summary>
internal static class Reading
{
    public static void Reads<TId>(string text, string canonical)
        where TId : struct, IStrongId<TId>
    {
        Assert.Equal(canonical, TId.Parse(text, null).ToString());
        Assert.Equal(canonical, TId.Parse(Encoding.UTF8.GetBytes(text), null).ToString());
        Assert.Equal(canonical, JsonSerializer.Deserialize<TId>(JsonSerializer.Serialize(text)).ToString());
        Assert.Equal(canonical, TypeDescriptor.GetConverter(typeof(TId)).ConvertFromString(text)!.ToString());
    }

    public static void Refuses<TId>(string text, string cause)
        where TId : struct, IStrongId<TId>
    {
        Assert.False(TId.TryParse(text, null, out _));
        Assert.Contains(cause, Assert.Throws<FormatException>(() => TId.Parse(text, null)).Message);
        Assert.Contains(cause, Assert.Throws<FormatException>(() => TId.Parse(Encoding.UTF8.GetBytes(text), null)).Message);
    }

    /// <summary>The ID has this text in UTF-16 and UTF-8, needs all of that room, and comes back from it and from JSON.</summary>
    public static void HasText<TId>(TId id, string text)
        where TId : struct, IStrongId<TId>
    {
        var utf8 = new byte[Encoding.UTF8.GetByteCount(text)];

        Assert.Equal(text, id.ToString());
        Assert.True(id.TryFormat(utf8, out var written, default, null));
        Assert.Equal(text, Encoding.UTF8.GetString(utf8, 0, written));
        Assert.False(id.TryFormat(new byte[utf8.Length - 1], out _, default, null));
        Assert.False(id.TryFormat(new char[text.Length - 1], out _, default, null));
        Assert.Equal(id, TId.Parse(text, null));
        Assert.Equal(id, TId.Parse(utf8, null));
        Assert.Equal(id, JsonSerializer.Deserialize<TId>(JsonSerializer.Serialize(id)));
    }

    /// <summary>The least that a warmed-up run allocates.</summary>
    public static long BytesAllocatedBy(Action work) => Enumerable.Range(0, 5).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
