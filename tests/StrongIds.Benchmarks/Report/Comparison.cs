namespace StrongIds.Benchmarks.Report;

/// <summary>What StrongIds is measured beside.</summary>
internal enum SideKind
{
    /// <summary>Another library, or EF Core's own feature.</summary>
    Peer,

    /// <summary>The same work with no ID type.</summary>
    Primitive,

    /// <summary>A lower bound, or StrongIds at another size. It explains a figure, and is left out of the chart.</summary>
    Reference,
}

/// <summary>The other side of a row, with the pattern of its benchmark's name.</summary>
internal sealed record Side(SideKind Kind, string Name, string Pattern);

/// <summary>One row to measure: a piece of work, the pattern of our benchmarks for it, and one other side.</summary>
internal sealed record Comparison(string Work, string Ours, Side Other)
{
    /// <summary>Where several of our kinds match, the slowest. Null if either side has not been run.</summary>
    public Row? In(Results results) => results.Matching(Ours)
        .SelectMany(_ => results.Matching(Other.Pattern), MedianRound)
        .MinBy(row => row.Speed);

    // The machine's speed drifts, so only times from one round are compared.
    private Row MedianRound(IEnumerable<double> ours, IEnumerable<double> other)
    {
        var rounds = ours.Zip(other).OrderBy(round => round.First / round.Second).ToList();
        var (ourTime, otherTime) = rounds[rounds.Count / 2];
        return Row.Of(this, ourTime, otherTime);
    }
}
