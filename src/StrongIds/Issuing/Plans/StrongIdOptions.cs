namespace StrongIds;

/// <summary>Settings for the IDs that a database counts.</summary>
public sealed class StrongIdOptions
{
    /// <summary>The clock for dated IDs and for sizing blocks. The default is the system's.</summary>
    public TimeProvider TimeProvider
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = TimeProvider.System;

    /// <summary>The zone in which the periods of dated IDs begin. The default is UTC.</summary>
    public TimeZoneInfo TimeZone
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = TimeZoneInfo.Utc;

    /// <summary>
    /// For IDs with a <see cref="StrongIdAttribute.Stripe"/>: this database's number, from 0 to Stripe − 1. It has no
    /// default.
    /// </summary>
    public int? DatabaseNumber { get; set; }

    /// <summary>
    /// Whether a draw may open a second connection while the caller's is in use. The default is true. When false, the
    /// draw joins the caller's transaction, as a counter row needs behind a transaction pooler or on a connection that
    /// cannot be cloned. A number whose transaction never commits can then be issued again by another process.
    /// </summary>
    public bool SpareConnections { get; set; } = true;

    internal StrongIdOptions Copy() => (StrongIdOptions)MemberwiseClone();
}
