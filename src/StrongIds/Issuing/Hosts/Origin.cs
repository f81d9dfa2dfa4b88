using StrongIds.CompilerServices;
using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Plans;

namespace StrongIds.Issuing.Hosts;

/// <summary>Where an ID came from.</summary>
/// <param name="Id">Its type.</param>
/// <param name="Address">Its count. Null for an ID that the user's own query gives.</param>
/// <param name="Database">Whose counter that is.</param>
internal readonly record struct Origin(IdDescriptor Id, CounterAddress? Address, DatabaseState Database);
