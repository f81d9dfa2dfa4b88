namespace StrongIds.Modelling.Tests.Composites.Stored;

[StrongId(Kind.Composite)]
public readonly partial record struct TeamId(int Region, string Code);

/// <summary>What a test sees of a team, whichever way its key is kept.</summary>
public interface ITeam<TMember>
{
    TeamId Id { get; set; }

    List<TMember> Members { get; }

    List<TMember> Critics { get; }
}

public interface IMember<TTeam>
    where TTeam : class
{
    int Id { get; set; }

    TeamId TeamId { get; set; }

    TTeam Team { get; set; }

    TeamId? RivalId { get; set; }

    TTeam? Rival { get; set; }
}

/// <summary>A required and an optional foreign key, both stored.</summary>
public static class League
{
    public static void Model(ModelBuilder model) => Model<Team, Member>(model);

    public static void Model<TTeam, TMember>(ModelBuilder model)
        where TTeam : class, ITeam<TMember>
        where TMember : class, IMember<TTeam>
    {
        model.Entity<TMember>().Property("Id").ValueGeneratedNever();
        model.Entity<TMember>().HasOne("Team").WithMany("Members");
        model.Entity<TMember>().HasOne("Rival").WithMany("Critics").OnDelete(DeleteBehavior.SetNull);
    }

    public sealed class Team : ITeam<Member>
    {
        public TeamId Id { get; set; }

        public int Wins { get; set; }

        public List<Member> Members { get; } = [];

        public List<Member> Critics { get; } = [];
    }

    public sealed class Member : IMember<Team>
    {
        public int Id { get; set; }

        public TeamId TeamId { get; set; }

        public Team Team { get; set; } = null!;

        public TeamId? RivalId { get; set; }

        public Team? Rival { get; set; }
    }
}

/// <summary>The same model with primitive keys, of which StrongIds sees nothing.</summary>
public static class PrimitiveLeague
{
    public static void Model(ModelBuilder model)
    {
        model.Entity<Team>().HasKey(team => new { team.Region, team.Code });
        League.Model<Team, Member>(model);
    }

    public sealed class Team : ITeam<Member>
    {
        public int Region { get; set; }

        public string Code { get; set; } = null!;

        public int Wins { get; set; }

        public List<Member> Members { get; } = [];

        public List<Member> Critics { get; } = [];

        TeamId ITeam<Member>.Id
        {
            get => new(Region, Code);
            set => (Region, Code) = value;
        }
    }

    public sealed class Member : IMember<Team>
    {
        public int Id { get; set; }

        public int TeamRegion { get; set; }

        public string TeamCode { get; set; } = null!;

        public Team Team { get; set; } = null!;

        public int? RivalRegion { get; set; }

        public string? RivalCode { get; set; }

        public Team? Rival { get; set; }

        TeamId IMember<Team>.TeamId
        {
            get => new(TeamRegion, TeamCode);
            set => (TeamRegion, TeamCode) = value;
        }

        TeamId? IMember<Team>.RivalId
        {
            get => RivalRegion is { } region && RivalCode is { } code ? new(region, code) : null;
            set => (RivalRegion, RivalCode) = (value?.Region, value?.Code);
        }
    }
}
