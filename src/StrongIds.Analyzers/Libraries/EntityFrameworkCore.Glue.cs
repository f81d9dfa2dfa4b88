// For: StrongIds.CompilerServices.EntityFrameworkWiring
// Used by: EntityFrameworkCore
[assembly: global::StrongIds.CompilerServices.StrongIdsEntityFrameworkWiringAttribute]

namespace StrongIds.CompilerServices
{
    using global::System;

    // Tells StrongIds.EntityFrameworkCore of each ID, so that it needs no reflection to make their converters.
    internal sealed class StrongIdsEntityFrameworkWiringAttribute : EntityFrameworkWiringAttribute
    {
        // Obsolete only so that it can name IDs that are obsolete as errors.
        [Obsolete]
        public override Func<EntityFrameworkWiring>? Find(string idName) => idName switch
        {
            // Each ID is in a method of its own, so that its assembly is loaded only when a model has it.
            "EachScalarId" => static () => EntityFrameworkWiring.Create<EachScalarId, EachScalarValue>(),
            _ => null,
        };
    }
}
