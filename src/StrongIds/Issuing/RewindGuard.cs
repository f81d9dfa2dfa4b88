using StrongIds.Issuing.Blocks;
using StrongIds.Issuing.Hosts;
using StrongIds.Issuing.Stores;

namespace StrongIds.Issuing;

/// <summary>Draws a block of numbers that this process has not had before, even if the counter has gone back.</summary>
internal static class RewindGuard
{
    private const int MostSetbacks = 10;

    public static async ValueTask<DrawnBlock> DrawAsync(Visit visit, HighWaterMark mark, DrawRequest request)
    {
        long? refused = null;
        var setbacks = 0;
        while (true)
        {
            using var watch = mark.Begin();
            var drawn = await BlockStore.DrawAsync(visit, request).ConfigureAwait(false);
            if (drawn.Numbers is not { } numbers || watch.TryAccept(numbers, drawn.Use != BlockUse.RequestOnly))
            {
                return drawn;
            }

            request = request with { Above = mark.Highest };
            if (refused is null && watch.ShowsRewind(numbers)
                && !await IsSessionsCacheAsync(visit, request).ConfigureAwait(false))
            {
                CounterMetrics.Rewound(request.Address.Plan);
                visit.Host.Warn(Rewound(request, numbers) + " It is moved past that number. Other processes and "
                    + "stored rows may have later ones: run AdvanceStrongIdsAsync, and see that no ID was lost.");
            }

            if (numbers.First <= refused && ++setbacks == MostSetbacks)
            {
                throw new InvalidOperationException(
                    Rewound(request, numbers) + " It cannot be moved past that number. Make it a counter that rises.");
            }

            refused = numbers.First;
        }
    }

    // Where each session caches numbers, one can return a number below another's. It is discarded all the same.
    private static async ValueTask<bool> IsSessionsCacheAsync(Visit visit, DrawRequest request)
    {
        var plan = request.Address.Plan;
        if (!plan.IsSequence || visit.Dialect.Sequences!.SelectIfCachedPast(plan.Name, request.Above!.Value)
            is not { } select)
        {
            return false;
        }

        var session = await visit.OpenAsync(mayJoin: true).ConfigureAwait(false);
        await using var release = session.ConfigureAwait(false);
        return await session.QueryNumbersAsync(select).ConfigureAwait(false) is [_];
    }

    // The scope is left out, since it may name a customer.
    private static string Rewound(DrawRequest request, DrawnNumbers numbers) =>
        $"The counter {request.Address.Plan.Name} of {request.Address.Plan.Id.Name} has gone back, as after a restore "
        + $"or a failover: it gave {numbers.First}, but this process has already drawn {request.Above}.";
}
