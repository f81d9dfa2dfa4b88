using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace StrongIds.Tests;

public class CostTests
{
    [Fact]
    public void An_id_has_the_size_of_its_value() => Assert.Equal(
        [8, 4, 2, 16, IntPtr.Size, 16],
        [Unsafe.SizeOf<OrderId>(), Unsafe.SizeOf<IntId>(), Unsafe.SizeOf<ShortId>(), Unsafe.SizeOf<UserId>(), Unsafe.SizeOf<Slug>(), Unsafe.SizeOf<PlacementId>()]);

    [Fact]
    public void A_new_id_allocates_nothing() => Assert.Equal(0, Contract.BytesAllocatedBy(() => UserId.New()));

    [Fact]
    public void Integer_ids_allocate_nothing()
    {
        AllocatesNothing(new OrderId(42));
        AllocatesNothing(new PlainId(-42));
        AllocatesNothing(new ShortId(42));
        AllocatesNothing(new PaddedId(42));
        AllocatesNothing(new PositiveId(42));
    }

    [Fact]
    public void Dated_ids_allocate_nothing() => AllocatesNothing(new InvoiceNumber(2026000001));

    [Fact]
    public void Guid_ids_allocate_nothing() => AllocatesNothing(UserId.New());

    [Fact]
    public void Composites_without_strings_allocate_nothing()
    {
        AllocatesNothing(new PlacementId(new(1), new(2)));
        AllocatesNothing(new MomentsId(new(2026, 1, 31), new(8, 5), DateTime.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(2)), TimeSpan.Zero, Guid.Empty, DayOfWeek.Friday));
    }

    private static void AllocatesNothing<TId>(TId id)
        where TId : struct, IStrongId<TId>
    {
        var text = id.ToString()!;
        string[] inputs = [text, $" {text.ToLowerInvariant()}\u00A0", text + "?", "", new string('9', 1000)];
        var utf8Inputs = Array.ConvertAll(inputs, Encoding.UTF8.GetBytes);
        var json = JsonSerializer.SerializeToUtf8Bytes(id);
        var converter = new StrongIdJsonConverter<TId>();
        using var writer = new Utf8JsonWriter(new ArrayBufferWriter<byte>(4096));

        Check("Equality", () => id.Equals(id) && id.CompareTo(id) == 0 && id.GetHashCode() == id.GetHashCode() && !id.IsEmpty);
        Check("TryFormat", () => id.TryFormat(stackalloc char[200], out _, default, null) && id.TryFormat(stackalloc byte[200], out _, default, null));
        for (var i = 0; i < inputs.Length; i++)
        {
            Check($"TryParse of input {i}", () => TId.TryParse(inputs[i], null, out _) == i < 2 && TId.TryParse(utf8Inputs[i], null, out _) == i < 2);
        }

        Check("JSON", () =>
        {
            var reader = new Utf8JsonReader(json);
            writer.Reset();
            converter.Write(writer, id, JsonSerializerOptions.Default);
            return reader.Read() && converter.Read(ref reader, typeof(TId), JsonSerializerOptions.Default).Equals(id);
        });

        static void Check(string work, Func<bool> run)
        {
            Assert.True(run(), work);
            Assert.Equal((typeof(TId).Name, work, 0L), (typeof(TId).Name, work, Contract.BytesAllocatedBy(() => run())));
        }
    }
}
