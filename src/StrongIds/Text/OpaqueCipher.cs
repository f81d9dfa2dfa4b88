using System.Buffers.Binary;
using System.Security.Cryptography;

namespace StrongIds.Text;

/// <summary>
/// One thread's AES for opaque IDs. A kept transform is many times as fast as the one-shot methods, which set up the
/// key on every call, but it serves only one thread.
/// </summary>
internal sealed class OpaqueCipher : IDisposable
{
    private const int BlockBytes = 16;
    private const int HalfBytes = BlockBytes / 2;

    // Process-wide: the keys, of which the first writes, and each thread's cipher for the keys that it last saw.
    private static volatile byte[][]? _currentKeys;

    [ThreadStatic]
    private static OpaqueCipher? _ofThread;

    private readonly byte[][] _keys;
    private readonly ICryptoTransform _encryptor;
    private readonly ICryptoTransform[] _decryptors;
    private readonly byte[] _input = new byte[BlockBytes];
    private readonly byte[] _output = new byte[BlockBytes];

    private OpaqueCipher(byte[][] keys)
    {
        // Each text is a single block, so no mode has anything to chain, and one number must always give one text.
        using var aes = Aes.Create();
#pragma warning disable CA5358, CA5401
        (aes.Mode, aes.Padding) = (CipherMode.ECB, PaddingMode.None);
        _encryptor = aes.CreateEncryptor(keys[0], rgbIV: null);
#pragma warning restore CA5358, CA5401
        _decryptors = Array.ConvertAll(keys, key => aes.CreateDecryptor(key, rgbIV: null));
        _keys = keys;
    }

    public static void UseKeys(byte[][] keys) => _currentKeys = keys;

    /// <exception cref="InvalidOperationException">There are no keys.</exception>
    public static OpaqueCipher OfThread(string idName)
    {
        var keys = _currentKeys ?? throw new InvalidOperationException(
            $"{idName} is opaque, so its text needs a key, but none is set. "
            + "Call OpaqueIds.UseKeys at start-up, with a key from your configuration.");
        if (_ofThread is { } kept && kept._keys == keys)
        {
            return kept;
        }

        var made = new OpaqueCipher(keys);
        _ofThread?.Dispose();
        return _ofThread = made;
    }

    /// <summary>The block is returned as a Guid, which is how the base32 code takes 128 bits.</summary>
    public Guid Encrypt(ulong number, ulong tag)
    {
        BinaryPrimitives.WriteUInt64BigEndian(_input, number);
        BinaryPrimitives.WriteUInt64BigEndian(_input.AsSpan(HalfBytes), tag);
        _encryptor.TransformBlock(_input, 0, BlockBytes, _output, 0);
        return new Guid(_output, bigEndian: true);
    }

    /// <summary>False unless the block ends with the tag under one of the keys.</summary>
    public bool TryDecrypt(Guid block, ulong tag, out ulong number)
    {
        block.TryWriteBytes(_input, bigEndian: true, out _);
        foreach (var decryptor in _decryptors)
        {
            decryptor.TransformBlock(_input, 0, BlockBytes, _output, 0);
            if (BinaryPrimitives.ReadUInt64BigEndian(_output.AsSpan(HalfBytes)) == tag)
            {
                number = BinaryPrimitives.ReadUInt64BigEndian(_output);
                return true;
            }
        }

        number = 0;
        return false;
    }

    public void Dispose()
    {
        _encryptor.Dispose();
        Array.ForEach(_decryptors, decryptor => decryptor.Dispose());
    }
}
