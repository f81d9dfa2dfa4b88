using StrongIds.Issuing.Plans;

namespace StrongIds.Issuing.Blocks;

/// <summary>Counts that the database has given to this process alone. Each is taken once, with no lock.</summary>
internal sealed class Block
{
    private readonly long[]? _listed;
    private readonly long _first;
    private long _taken;

    private Block(long first, long length, long[]? listed) => (_first, Length, _listed) = (first, length, listed);

    public static Block Empty => Range(1, 0);

    public long Length { get; }

    public long Left => Math.Max(Length - Volatile.Read(ref _taken), 0);

    public static Block Range(long first, long last) => new(first, Math.Max(last - first + 1, 0), null);

    /// <summary>The counts of a sequence's numbers, which may have gaps where others drew from it.</summary>
    /// <param name="plan">How the numbers are counted.</param>
    /// <param name="numbers">In rising order, and at least one.</param>
    public static Block OfNumbers(CounterPlan plan, long[] numbers)
    {
        if (numbers[^1] - numbers[0] == numbers.Length - 1 || numbers[0] < 0)
        {
            return OfNumbers(plan, numbers[0], numbers[^1]);
        }

        // Zero is the empty ID.
        long[] counts = plan.CountsForNumber == 1
            ? [.. numbers.Where(number => number > 0)]
            : [.. numbers.Select(number => OfNumbers(plan, number, number)).SelectMany(run => run.TakeAll())];
        return new(0, counts.Length, counts);
    }

    /// <summary>The counts that a run of a counter's numbers stands for.</summary>
    public static Block OfNumbers(CounterPlan plan, long first, long last)
    {
        if (first < 0 || first > plan.MaxNumber)
        {
            throw first < 0 ? plan.Negative(first) : plan.Exhausted();
        }

        // Zero is the empty ID, and the first hi may begin below Start.
        var leastCount = first == plan.FirstNumber ? plan.FirstCount : 1;
        var lastCount = long.CreateSaturating((((Int128)last + 1) * plan.CountsForNumber) - 1);
        return Range(Math.Max(first * plan.CountsForNumber, leastCount), lastCount);
    }

    public IEnumerable<long> TakeAll()
    {
        while (TryTake(out var count))
        {
            yield return count;
        }
    }

    public bool TryTake(out long count)
    {
        // The increment gives each caller its own index, so no count is taken twice.
        var index = Interlocked.Increment(ref _taken) - 1;
        if (index >= Length)
        {
            count = 0;
            return false;
        }

        count = _listed is null ? _first + index : _listed[index];
        return true;
    }
}
