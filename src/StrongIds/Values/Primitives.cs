using System.Runtime.CompilerServices;

namespace StrongIds.Values;

/// <summary>
/// The traits of <see cref="IdValueType"/> that hot paths need, in a form that the JIT compiler folds to constants.
/// It removes the boxing too. No other file tests a value's type.
/// </summary>
internal static class Primitives
{
    // These tests take a Type, as a type argument would cost string IDs a look-up at run time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInteger(Type type) =>
        type == typeof(long) || type == typeof(int) || type == typeof(short)
        || type == typeof(uint) || type == typeof(ushort) || type == typeof(byte) || IsWide(type);

    /// <summary>Whether the type has integers that a long cannot hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWide(Type type) => type == typeof(ulong) || HasFractions(type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasFractions(Type type) => type == typeof(decimal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUuid(Type type) => type == typeof(Guid);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsText(Type type) => type == typeof(string);

    /// <summary>The greatest value that both the type and a long can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MaxValue<TValue>() =>
        typeof(TValue) == typeof(int) ? int.MaxValue
        : typeof(TValue) == typeof(short) ? short.MaxValue
        : typeof(TValue) == typeof(uint) ? uint.MaxValue
        : typeof(TValue) == typeof(ushort) ? ushort.MaxValue
        : typeof(TValue) == typeof(byte) ? byte.MaxValue
        : long.MaxValue;

    /// <exception cref="OverflowException">The value does not fit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Widen<TValue>(TValue value)
        where TValue : notnull =>
        typeof(TValue) == typeof(long) ? (long)(object)value
        : typeof(TValue) == typeof(int) ? (int)(object)value
        : typeof(TValue) == typeof(short) ? (short)(object)value
        : typeof(TValue) == typeof(uint) ? (uint)(object)value
        : typeof(TValue) == typeof(ushort) ? (ushort)(object)value
        : typeof(TValue) == typeof(byte) ? (byte)(object)value
        : typeof(TValue) == typeof(ulong) ? checked((long)(ulong)(object)value)
        : (long)(decimal)(object)value;

    /// <exception cref="OverflowException">The value does not fit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TValue Narrow<TValue>(long value) =>
        typeof(TValue) == typeof(long) ? (TValue)(object)value
        : typeof(TValue) == typeof(int) ? (TValue)(object)checked((int)value)
        : typeof(TValue) == typeof(short) ? (TValue)(object)checked((short)value)
        : typeof(TValue) == typeof(uint) ? (TValue)(object)checked((uint)value)
        : typeof(TValue) == typeof(ushort) ? (TValue)(object)checked((ushort)value)
        : typeof(TValue) == typeof(byte) ? (TValue)(object)checked((byte)value)
        : typeof(TValue) == typeof(ulong) ? (TValue)(object)checked((ulong)value)
        : (TValue)(object)(decimal)value;

    /// <summary>Holds every value of every integer type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Int128 ToInt128<TValue>(TValue value)
        where TValue : notnull =>
        typeof(TValue) == typeof(ulong) ? (ulong)(object)value
        : typeof(TValue) == typeof(decimal) ? (Int128)(decimal)(object)value
        : Widen(value);

    /// <exception cref="OverflowException">The value does not fit.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TValue FromInt128<TValue>(Int128 value) =>
        typeof(TValue) == typeof(ulong) ? (TValue)(object)checked((ulong)value)
        : typeof(TValue) == typeof(decimal) ? (TValue)(object)(decimal)value
        : Narrow<TValue>(checked((long)value));

    /// <summary>Drops the zeros after a decimal's point, so that equal IDs print alike. False for a fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMakeWhole<TValue>(ref TValue value)
        where TValue : notnull
    {
        if (!HasFractions(typeof(TValue)))
        {
            return true;
        }

        var isWhole = decimal.IsInteger((decimal)(object)value);
        value = isWhole ? FromInt128<TValue>(ToInt128(value)) : value;
        return isWhole;
    }
}
