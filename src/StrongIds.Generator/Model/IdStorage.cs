namespace StrongIds.Generator.Model;

/// <summary>Mirrors StrongIds.Storage.</summary>
internal enum IdStorage
{
    Native = 0,
    Text = 1,
    Binary = 2,
}
