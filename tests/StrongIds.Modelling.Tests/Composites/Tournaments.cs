namespace StrongIds.Modelling.Tests.Composites;

[StrongId(Kind.Identity)]
public readonly partial struct PlayerId;

[StrongId(Kind.Sequence, Prefix = "T")]
public readonly partial struct TournamentId;

// begin-snippet: composite-key
[StrongId(Kind.Composite)]
public readonly partial record struct PlacementId(PlayerId PlayerId, TournamentId TournamentId);

public class Placement
{
    public PlayerId PlayerId { get; set; }

    public TournamentId TournamentId { get; set; }

    public PlacementId Id => new(PlayerId, TournamentId); // makes the two the key

    public int Rank { get; set; }
}
// end-snippet

public sealed class Player
{
    public PlayerId Id { get; set; }

    public List<Placement> Placements { get; } = [];
}

public sealed class Tournament
{
    public TournamentId Id { get; set; }

    public List<Placement> Placements { get; } = [];
}

/// <summary>Has one foreign key to a composite by its plain part names, and an optional one by prefixed names.</summary>
public sealed class Prize
{
    public int Id { get; set; }

    public PlayerId PlayerId { get; set; }

    public TournamentId TournamentId { get; set; }

    public PlacementId PlacementId => new(PlayerId, TournamentId);

    public Placement? Placement { get; set; }

    public PlayerId? RivalPlayerId { get; set; }

    public TournamentId? RivalTournamentId { get; set; }

    public Placement? Rival { get; set; }

    /// <summary>Has the type and part names of <see cref="PlacementId"/>, but another meaning.</summary>
    public PlacementId NextId => new(new PlayerId(PlayerId.Value + 1), TournamentId);
}

internal static class Tournaments
{
    public static void Model(ModelBuilder model)
    {
        model.Entity<Player>();
        model.Entity<Tournament>();
        model.Entity<Prize>().HasOne(prize => prize.Rival).WithMany();
        model.Entity<Prize>().HasOne(prize => prize.Placement).WithMany().HasForeignKey(prize => new { prize.PlayerId, prize.TournamentId });
    }

    public static PlacementId Id(long player, long tournament) => new(new PlayerId(player), new TournamentId(tournament));

    /// <summary>Three players who each have a place in three tournaments, all added before any key is known.</summary>
    public static void Seed(DbContext db)
    {
        Player[] players = [new(), new(), new()];
        Tournament[] tournaments = [new(), new(), new()];
        foreach (var (index, (player, tournament)) in players.SelectMany(player => tournaments.Select(tournament => (player, tournament))).Index())
        {
            var placement = new Placement { Rank = index + 1 };
            player.Placements.Add(placement);
            tournament.Placements.Add(placement);
        }

        db.AddRange([.. players, .. tournaments]);
        db.AddRange(new Prize { Placement = players[1].Placements[2], Rival = players[0].Placements[1] }, new Prize { Placement = players[2].Placements[0] });
        db.SaveChanges();
        db.ChangeTracker.Clear();
    }
}
