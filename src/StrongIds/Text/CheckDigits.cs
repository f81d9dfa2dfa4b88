namespace StrongIds.Text;

/// <summary>The check of a number. In all three schemes leading zeros change nothing, so the number decides.</summary>
internal static class CheckDigits
{
    // H. M. Damm's totally anti-symmetric quasigroup of order 10: a row for the interim digit, a column for the next.
    private static ReadOnlySpan<byte> DammTable =>
        "0317598642"u8 + "7092154863"u8 + "4206871359"u8 + "1750983426"u8 + "6123045978"u8
        + "3674209581"u8 + "5869720134"u8 + "8945362017"u8 + "9438617205"u8 + "2581436790"u8;

    public static int LengthOf(CheckDigit scheme) => scheme switch
    {
        CheckDigit.None => 0,
        CheckDigit.Luhn or CheckDigit.Damm => 1,
        CheckDigit.Mod97 => 2,
        _ => throw new ArgumentOutOfRangeException(nameof(scheme), scheme, "This check is unknown. Upgrade StrongIds."),
    };

    /// <summary>A minus sign is no digit, and is left out.</summary>
    public static uint Of(CheckDigit scheme, Int128 number)
    {
        Span<byte> digits = stackalloc byte[40];
        Int128.Abs(number).TryFormat(digits, out var length, default, provider: null);
        return scheme switch
        {
            CheckDigit.Luhn => Luhn(digits[..length]),
            CheckDigit.Damm => Damm(digits[..length]),
            _ => Mod97(digits[..length]),
        };
    }

    private static uint Luhn(ReadOnlySpan<byte> digits)
    {
        var sum = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            var isDoubled = (digits.Length - i) % 2 == 1;
            var term = (digits[i] - '0') * (isDoubled ? 2 : 1);
            sum += term > 9 ? term - 9 : term;
        }

        return (uint)((10 - (sum % 10)) % 10);
    }

    private static uint Damm(ReadOnlySpan<byte> digits)
    {
        var interim = 0;
        foreach (var digit in digits)
        {
            interim = DammTable[(interim * 10) + digit - '0'] - '0';
        }

        return (uint)interim;
    }

    private static uint Mod97(ReadOnlySpan<byte> digits)
    {
        var remainder = 0;
        foreach (var digit in digits)
        {
            remainder = ((remainder * 10) + digit - '0') % 97;
        }

        return (uint)(98 - (remainder * 100 % 97));
    }
}
