using System.Runtime.CompilerServices;

namespace StrongIds.Text;

/// <summary>Treats long, int and short values alike where the value type is unconstrained. The JIT compiler removes the boxing.</summary>
internal static class Integers
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Includes(Type? type) => type == typeof(long) || type == typeof(int) || type == typeof(short);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MaxValue(Type? type) => type == typeof(short) ? short.MaxValue : type == typeof(int) ? int.MaxValue : long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Widen<TValue>(TValue value)
        where TValue : notnull =>
        typeof(TValue) == typeof(short) ? (short)(object)value : typeof(TValue) == typeof(int) ? (int)(object)value : (long)(object)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TValue Narrow<TValue>(long value) =>
        typeof(TValue) == typeof(short) ? (TValue)(object)checked((short)value)
        : typeof(TValue) == typeof(int) ? (TValue)(object)checked((int)value)
        : (TValue)(object)value;

    public static long PowerOfTen(int exponent)
    {
        var power = 1L;
        for (var i = 0; i < exponent; i++)
        {
            power = checked(power * 10);
        }

        return power;
    }
}
