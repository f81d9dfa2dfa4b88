using StrongIds.Testing;

namespace StrongIds.Benchmarks.Load;

/// <summary>How an application is loaded.</summary>
/// <param name="Clients">Each sends its next request as soon as the last is answered.</param>
/// <param name="Pool">The driver's maximum pool size.</param>
/// <param name="IsAsync">Whether the ID is taken by AddAsync or NextIdAsync. All else is asynchronous anyway.</param>
/// <param name="ServerLimit">The most connections that the server grants the application.</param>
/// <param name="UsesSpares">The option SpareConnections.</param>
internal sealed record Shape(int Clients, int Pool, bool IsAsync, int ServerLimit = 250, bool UsesSpares = true)
{
    public static readonly Shape[] All =
    [
        new(40, 90, IsAsync: true),
        new(40, 10, IsAsync: true),
        new(45, 90, IsAsync: false),
        new(300, 100, IsAsync: false, ServerLimit: 100),
        new(45, 90, IsAsync: false, UsesSpares: false),
    ];

    public override string ToString() => string.Concat(
        $"{Clients}, {Pool}, {(IsAsync ? "AddAsync" : "Add")}",
        ServerLimit <= Pool ? ", full server" : "",
        UsesSpares ? "" : ", no spares");
}

/// <summary>One application under one load.</summary>
internal sealed record Scenario(Engine Engine, Shape Shape, bool InTransaction, string Key)
{
    public override string ToString() => $"{Engine} / {Shape} / {(InTransaction ? "transaction" : "none")} / {Key}";
}

/// <summary>What one run of a scenario did.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Finished">The requests that succeeded within the run's time.</param>
/// <param name="Failed">Those that threw, whenever.</param>
/// <param name="Hung">Those that had not ended three seconds after that time.</param>
/// <param name="P99Milliseconds">Over all that ended.</param>
/// <param name="FirstError">The message of the first that threw.</param>
internal sealed record Outcome(
    Scenario Scenario, int Finished, int Failed, int Hung, double P99Milliseconds, string? FirstError);

/// <summary>What a worker is to run.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Settings">The connection string of its database.</param>
/// <param name="LeadIn">Seconds in which connections open, and whose requests count only if they fail.</param>
/// <param name="Seconds">The time that is measured.</param>
internal sealed record Order(Scenario Scenario, string Settings, double LeadIn, double Seconds);
