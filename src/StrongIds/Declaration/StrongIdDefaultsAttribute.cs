namespace StrongIds;

/// <summary>
/// Sets options once for the IDs of an assembly. Each applies only to the IDs that it fits. An ID's own option wins,
/// and 0 or null there cancels the default.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class StrongIdDefaultsAttribute : Attribute
{
    /// <inheritdoc cref="StrongIdAttribute.Digits"/>
    public int Digits { get; set; }

    /// <inheritdoc cref="StrongIdAttribute.Dashes"/>
    public bool Dashes { get; set; } = true;

    /// <inheritdoc cref="StrongIdAttribute.Storage"/>
    public Storage Storage { get; set; }

    /// <inheritdoc cref="StrongIdAttribute.Schema"/>
    public string? Schema { get; set; }

    /// <inheritdoc cref="StrongIdAttribute.Start"/>
    public long Start { get; set; } = 1;

    /// <summary>How many numbers one round trip takes. It does not apply to HiLo, whose values depend on it.</summary>
    public int BlockSize { get; set; }

    /// <inheritdoc cref="StrongIdAttribute.Stripe"/>
    public int Stripe { get; set; }

    /// <summary>The greatest length of a string ID. It does not apply to Random.</summary>
    public int Length { get; set; }
}
