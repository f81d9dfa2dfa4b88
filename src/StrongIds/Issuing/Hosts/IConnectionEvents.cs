using System.Data.Common;

namespace StrongIds.Issuing.Hosts;

/// <summary>Lets an application set up and reset one spare connection, as it does its own.</summary>
internal interface IConnectionEvents
{
    /// <summary>The application may point the connection elsewhere, or open it.</summary>
    ValueTask OpeningAsync(DbConnection spare);

    ValueTask OpenedAsync(DbConnection spare);

    ValueTask CloseAsync(DbConnection spare);
}
