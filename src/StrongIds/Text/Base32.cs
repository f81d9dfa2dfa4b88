using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.Intrinsics.Vector128;
using static StrongIds.Text.TextVector;

namespace StrongIds.Text;

/// <summary>A Guid as exactly 26 base32 digits. They hold 130 bits, so the first is at most 7.</summary>
internal static class Base32
{
    public const int Length = 26;

    // The vector paths take the text as two runs of sixteen characters that overlap: the head and the tail.
    private const int TailStart = Length - 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead<TChar>(Base32Alphabet alphabet, ReadOnlySpan<TChar> text, out Guid value)
        where TChar : unmanaged =>
        IsSupported ? TryReadVector(alphabet, text, out value) : TryReadScalar(alphabet, text, out value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write<TChar>(Base32Alphabet alphabet, Guid value, Span<TChar> text)
        where TChar : unmanaged
    {
        if (IsSupported)
        {
            WriteVector(alphabet, value, text);
        }
        else
        {
            WriteScalar(alphabet, value, text);
        }
    }

    /// <summary>Why some text could not be read.</summary>
    public static string Explain<TChar>(Base32Alphabet alphabet, ReadOnlySpan<TChar> text)
        where TChar : unmanaged
    {
        if (!alphabet.Spells(text))
        {
            return alphabet.StrayCause;
        }

        return text.Length == Length
            ? "it is out of range: the first of its 26 characters must be from 0 to 7"
            : "expected 26 base32 characters";
    }

    public static bool TryReadScalar<TChar>(Base32Alphabet alphabet, ReadOnlySpan<TChar> text, out Guid value)
        where TChar : unmanaged
    {
        value = default;
        var number = UInt128.Zero;
        for (var i = 0; i < Length; i++)
        {
            var digit = alphabet.DigitOf(CodeUnit.Of(text[i]));
            if (digit > (i == 0 ? 7 : 31))
            {
                return false;
            }

            number = (number << 5) | (uint)digit;
        }

        value = GuidBits.FromNumber(number);
        return true;
    }

    public static void WriteScalar<TChar>(Base32Alphabet alphabet, Guid value, Span<TChar> text)
        where TChar : unmanaged
    {
        var number = GuidBits.ToNumber(value);
        for (var i = Length - 1; i >= 0; i--, number >>= 5)
        {
            text[i] = CodeUnit.From<TChar>(alphabet.Characters[(int)number & 31]);
        }
    }

    /// <summary>When it returns false, the value means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadVector<TChar>(Base32Alphabet alphabet, ReadOnlySpan<TChar> text, out Guid value)
        where TChar : unmanaged
    {
        var head = alphabet.DigitsOf(Load(text, 0));
        var tail = alphabet.DigitsOf(Load(text, TailStart));

        // The bias gives a first digit above 7 the top bit, which an invalid one has. With no branch here, the JIT
        // compiler cannot guess wrong which way is the usual one.
        var faults = head | tail | (head + CreateScalar((byte)(127 - 7)));

        // Eight digits are five whole bytes. From the end, the groups are 18-25, 10-17, 2-9 and what is left, 0-1.
        head = Shuffle(head, Create((byte)2, 3, 4, 5, 6, 7, 8, 9, Nil, Nil, Nil, Nil, Nil, Nil, 0, 1));
        value = GuidBits.FromMemory(
            Shuffle(JoinEights(head), Create((byte)2, 3, 4, 8, 0, 1, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil))
            | Shuffle(JoinEights(tail), Create(Nil, Nil, Nil, Nil, Nil, Nil, 3, 4, 2, 1, 0, 12, 11, 10, 9, 8)));
        return faults.ExtractMostSignificantBits() == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteVector<TChar>(Base32Alphabet alphabet, Guid value, Span<TChar> text)
        where TChar : unmanaged
    {
        // Digit i starts at bit 5i - 2 of the number. A shuffle brings the two bytes around it from the Guid's memory
        // into one lane, and the factor is 2 to the power of the bits that precede it there.
        var memory = GuidBits.ToMemory(value);
        var headEven = Cut(
            Shuffle(memory, Create((byte)3, Nil, 1, 2, 0, 1, 5, 0, 4, 5, 6, 7, 8, 6, 9, 8)),
            Create((ushort)64, 1, 4, 16, 64, 1, 4, 16));
        var headOdd = Cut(
            Shuffle(memory, Create((byte)2, 3, 1, 2, 0, 1, 4, 5, 7, 4, 6, 7, 8, 6, 10, 9)),
            Create((ushort)8, 32, 128, 2, 8, 32, 128, 2));
        var tailEven = Cut(
            Shuffle(memory, Create((byte)6, 7, 8, 6, 9, 8, 10, 9, 12, 11, 13, 12, 14, 13, 15, 14)),
            Create((ushort)1, 4, 16, 64, 1, 4, 16, 64));
        var tailOdd = Cut(
            Shuffle(memory, Create((byte)6, 7, 8, 6, 10, 9, 11, 10, 12, 11, 13, 12, 15, 14, Nil, 15)),
            Create((ushort)32, 128, 2, 8, 32, 128, 2, 8));
        Store(alphabet.CharactersOf((headEven | (headOdd << 8)).AsByte()), text, 0);
        Store(alphabet.CharactersOf((tailEven | (tailOdd << 8)).AsByte()), text, TailStart);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Cut(Vector128<byte> bytePairs, Vector128<ushort> factors) =>
        (bytePairs.AsUInt16() * factors) >>> 11;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> JoinEights(Vector128<byte> digits) =>
        JoinPairs(JoinFours(digits).AsUInt64(), 32, 20).AsByte();

    // One multiply-add does the work of three shifts and an OR.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> JoinFours(Vector128<byte> digits)
    {
        if (!Ssse3.IsSupported)
        {
            return JoinPairs(JoinPairs(digits.AsUInt16(), 8, 5).AsUInt32(), 16, 10);
        }

        var pairs = Ssse3.MultiplyAddAdjacent(digits, Create((short)((1 << 8) | (1 << 5))).AsSByte());
        return Sse2.MultiplyAddAdjacent(pairs, Create((1 << 16) | (1 << 10)).AsInt16()).AsUInt32();
    }
}
