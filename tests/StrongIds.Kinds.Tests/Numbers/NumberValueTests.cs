using System.Data;
using System.Globalization;
using System.Text.Json;
using StrongIds.CompilerServices;
using StrongIds.Testing;
using static StrongIds.Kinds.Tests.Text.Reading;

namespace StrongIds.Kinds.Tests.Numbers;

public class NumberValueTests
{
    [Fact]
    public void The_ends_of_each_range_are_text_and_json_numbers()
    {
        IsNumber(new ULongId(ulong.MaxValue), "18446744073709551615");
        IsNumber(new UIntId(uint.MaxValue), "4294967295");
        IsNumber(new UShortId(ushort.MaxValue), "65535");
        IsNumber(new ByteId(byte.MaxValue), "255");
        IsNumber(new DecimalId(decimal.MaxValue), "79228162514264337593543950335");
        IsNumber(new DecimalId(decimal.MinValue), "-79228162514264337593543950335");
        Refuses<ByteId>("256", "whose greatest value is 255");
        Refuses<ULongId>("-1", "cannot be negative");

        static void IsNumber<TId>(TId id, string text)
            where TId : struct, IStrongId<TId>
        {
            HasText(id, text);
            Assert.Equal(text, JsonSerializer.Serialize(id));
        }
    }

    [Fact]
    public void A_decimal_is_whole_and_has_no_scale()
    {
        Assert.All(
            [new DecimalId(42.00m), StoredId.FromValue<DecimalId, decimal>(42.00m), JsonSerializer.Deserialize<DecimalId>("42.00")],
            id => Assert.Equal("42", id.Value.ToString(CultureInfo.InvariantCulture)));
        Assert.Equal(long.MaxValue, JsonSerializer.Deserialize<DecimalId>("9223372036854775807.0").Value);
        Assert.Contains("not a whole number", Assert.Throws<ArgumentException>(() => new DecimalId(42.5m)).Message);
        Assert.Contains("not a whole number", Assert.Throws<FormatException>(() => StoredId.FromValue<DecimalId, decimal>(42.5m)).Message);
        Assert.False(DecimalId.TryFrom(0.1m, out _));
    }

    [Fact]
    public void Wide_ids_allocate_nothing() => Assert.Equal(0, BytesAllocatedBy(() => Assert.True(
        ULongId.TryParse("18446744073709551615", out var wide) && wide.TryFormat(stackalloc char[20], out _)
        && DecimalId.TryParse("42", out var whole) && whole.TryFormat(stackalloc byte[2], out _))));

    [SkippableTheory, MemberData(nameof(Engines.Main), MemberType = typeof(Engines))]
    public void Every_driver_takes_and_returns_the_stored_form(Engine engine)
    {
        using var database = new TestDatabase(engine);
        using var connection = database.Open();
        object[] ids = [new ULongId(long.MaxValue), new UIntId(uint.MaxValue), new UShortId(ushort.MaxValue), new ByteId(255), new DecimalId(decimal.MaxValue)];

        Assert.All(ids, id => Assert.Equal(id, Echo(connection, id)));
        if (engine == Engine.Sqlite)
        {
            Assert.Throws<OverflowException>(() => Echo(connection, new ULongId(ulong.MaxValue)));
        }
        else
        {
            Assert.Equal(new ULongId(ulong.MaxValue), Echo(connection, new ULongId(ulong.MaxValue)));
        }
    }

    [Fact]
    public void A_stored_number_beyond_the_type_is_an_error()
    {
        Assert.Throws<FormatException>(() => StoredForm.Find(typeof(ByteId))!.FromStored(256L));
        Assert.Throws<FormatException>(() => StoredForm.Find(typeof(ULongId))!.FromStored(-1L));
        Assert.Throws<FormatException>(() => StoredForm.Find(typeof(DecimalId))!.FromStored("1.5"));
    }

    private static object Echo(IDbConnection connection, object id)
    {
        var form = StoredForm.Find(id.GetType())!;
        using var command = connection.CreateCommand();
        var parameter = command.CreateParameter();
        (command.CommandText, parameter.ParameterName) = ("SELECT @id", "id");
        form.Bind(parameter, id);
        command.Parameters.Add(parameter);
        return form.FromStored(command.ExecuteScalar());
    }
}
