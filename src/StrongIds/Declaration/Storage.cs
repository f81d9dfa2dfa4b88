namespace StrongIds;

/// <summary>What an ID's column holds.</summary>
public enum Storage
{
    /// <summary>The value: an integer, a string or the database's UUID type.</summary>
    Native = 0,

    /// <summary>The ID's text, such as "OD1". It is read back strictly.</summary>
    Text = 1,

    /// <summary>The 16 bytes of a Guid value, big-endian.</summary>
    Binary = 2,
}
