namespace Microsoft.CodeAnalysis
{
    // Hides a class from other assemblies, even under InternalsVisibleTo.
    internal sealed partial class EmbeddedAttribute : global::System.Attribute
    {
    }
}
