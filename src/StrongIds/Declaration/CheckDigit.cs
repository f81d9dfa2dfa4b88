namespace StrongIds;

/// <summary>The check that ends an integer ID's text, so that a mistyped ID is refused and not misread.</summary>
public enum CheckDigit
{
    /// <summary>No check.</summary>
    None = 0,

    /// <summary>
    /// One digit, as on payment cards. It catches any one wrong digit, and any swap of neighbours but 09 and 90.
    /// </summary>
    Luhn = 1,

    /// <summary>One digit. It catches any one wrong digit, and any swap of neighbours.</summary>
    Damm = 2,

    /// <summary>
    /// Two digits, by ISO 7064 MOD 97-10. It catches any one wrong digit, any swap of two digits, and 99% of the rest.
    /// </summary>
    Mod97 = 3,
}
