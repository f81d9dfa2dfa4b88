namespace StrongIds.Analyzers.Libraries;

internal sealed class MockingLibraries() : Library("A mocking library", "Moq", "NSubstitute", "FakeItEasy")
{
    /// <summary>The classes whose members stand in for an argument.</summary>
    public static readonly IReadOnlyList<string> ArgumentMatchers = ["It", "Arg", "A"];

    public override AdoptionTraits Traits => AdoptionTraits.Mocks;
}
