using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using StrongIds.Values;

namespace StrongIds.Text;

/// <summary>
/// An integer and a tag of its prefix, encrypted as one AES block, in base32. Clients keep this text, so it can never
/// change. No cause of a refusal holds the number.
/// </summary>
internal sealed class OpaqueFormat<TValue>(string idName, string prefix, bool allowsNegative)
    : IdFormat<TValue>(prefix, Base32.Length)
    where TValue : notnull
{
    private const string NotOurs = "it was not written by this application, or has been altered";
    private const string Beyond64Bits = "it is out of range for an opaque ID, which holds 64 bits";

    private static readonly IdValueType Held = IdValueType.Find(typeof(TValue))!;

    private readonly ulong _tag = BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(prefix)));

    // Only the empty ID is valid under every key, and any other example would publish a number with its text.
    public override string[] ExampleBodies => [new('0', Base32.Length)];

    public override string BodyPattern => $"[0-7]{Base32Alphabet.TypeId.Pattern}{{{Base32.Length - 1}}}";

    public override IEnumerable<string> ExampleBodiesLike(string? typical) => ExampleBodies;

    public override string? Admit(ref TValue value)
    {
        if (!Primitives.TryMakeWhole(ref value))
        {
            return Refusal.NotWhole;
        }

        var number = Primitives.ToInt128(value);
        if (!allowsNegative && Int128.IsNegative(number))
        {
            return Refusal.Negative;
        }

        return Fits64Bits(number) ? null : Beyond64Bits;
    }

    public override string? ReadBody(ReadOnlySpan<char> body, out TValue value) => Read(body, out value);

    public override string? ReadBody(ReadOnlySpan<byte> body, out TValue value) => Read(body, out value);

    public override bool TryWriteBody(TValue value, Span<char> destination, out int written) =>
        TryWrite(Primitives.ToInt128(value), destination, out written);

    public override bool TryWriteBody(TValue value, Span<byte> destination, out int written) =>
        TryWrite(Primitives.ToInt128(value), destination, out written);

    // A missing key is reported at the first attempt, and not only once some text has the right shape.
    protected override void OnRefusal() => OpaqueCipher.OfThread(idName);

    private static bool Fits64Bits(Int128 number) => number == Extend((ulong)number);

    private static Int128 Extend(ulong bits) => Held.IsUnsigned ? bits : (Int128)(long)bits;

    private string? Read<TChar>(ReadOnlySpan<TChar> body, out TValue value)
        where TChar : unmanaged
    {
        if (body.Length != Base32.Length || !Base32.TryRead(Base32Alphabet.Crockford, body, out var block))
        {
            return Refuse(Base32.Explain(Base32Alphabet.Crockford, body), out value);
        }

        var bits = 0UL;
        if (block != Guid.Empty && !OpaqueCipher.OfThread(idName).TryDecrypt(block, _tag, out bits))
        {
            return Refuse(NotOurs, out value);
        }

        var number = Extend(bits);
        if (!Held.Holds(number) || (!allowsNegative && Int128.IsNegative(number)))
        {
            return Refuse("it is out of range", out value);
        }

        value = Primitives.FromInt128<TValue>(number);
        return null;
    }

    private bool TryWrite<TChar>(Int128 number, Span<TChar> destination, out int written)
        where TChar : unmanaged
    {
        // A row read back is not checked.
        if (!Fits64Bits(number))
        {
            throw new OverflowException($"A stored {idName} has no text: {Beyond64Bits}. Correct the row.");
        }

        written = Base32.Length;
        if (destination.Length < Base32.Length)
        {
            return false;
        }

        var block = number == 0 ? Guid.Empty : OpaqueCipher.OfThread(idName).Encrypt((ulong)number, _tag);
        Base32.Write(Base32Alphabet.TypeId, block, destination[..Base32.Length]);
        return true;
    }
}
