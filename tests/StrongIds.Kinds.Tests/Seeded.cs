using CsCheck;

namespace StrongIds.Kinds.Tests;

/// <summary>Runs a property on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static readonly Gen<Guid> Guids = Gen.OneOf(Gen.Byte, Gen.Byte, Gen.OneOfConst<byte>(0, 0xFF)).Array[16].Select(bytes => new Guid(bytes));

    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 5000)
    {
        var random = new PCG(stream: 1, seed: 2026);
        for (var i = 0; i < cases; i++)
        {
            var sample = generator.Generate(random, null, out _);
            try
            {
                property(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {Check.Print(sample)}", failure);
            }
        }
    }
}
