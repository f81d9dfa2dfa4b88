namespace StrongIds.Modelling.Tests.Composites.Stored;

/// <summary>Random steps on one context, and all that a user can see after each.</summary>
internal sealed class LeagueStory<TTeam, TMember>(DbContext db, int seed)
    where TTeam : class, ITeam<TMember>, new()
    where TMember : class, IMember<TTeam>, new()
{
    private const int Steps = 8;
    private const int StoredMembers = 6;

    // Half way between two keys lies a third, and one part is its type's default.
    private static readonly TeamId[] Keys = [new(0, "a"), new(0, "b"), new(1, "a"), new(1, "b"), new(2, "a"), new(2, "b")];

    private readonly Random _random = new(seed);
    private readonly List<TTeam> _teams = [];
    private readonly List<TMember> _members = [];
    private readonly List<TTeam> _removed = [];
    private int _lastId = 100;
    private int _unloaded = 4;

    private TeamId AnyKey => Keys[_random.Next(Keys.Length)];

    private TeamId? AnyKeyOrNull => _random.Next(3) == 0 ? null : AnyKey;

    private TTeam AnyTeam => _teams[_random.Next(_teams.Count)];

    public static void Seed(DbContext db)
    {
        db.AddRange(Keys.Select(key => new TTeam { Id = key }));
        db.AddRange(Enumerable.Range(1, StoredMembers).Select(Stored));
        db.SaveChanges();
    }

    public List<string> Tell()
    {
        using var transaction = db.Database.BeginTransaction();
        _teams.AddRange(Keys[..4].Select(key => db.Find<TTeam>(key.Region, key.Code)!));
        _members.AddRange(Enumerable.Range(1, 3).Select(id => db.Find<TMember>(id)!));
        List<string> story = [];
        try
        {
            for (var step = 0; step < Steps; step++)
            {
                story.Add($"{Step()}: {Objects()}");
                if (step < Steps - 1)
                {
                    db.ChangeTracker.DetectChanges();
                    story.Add($"detected: {Objects()} {string.Join(' ', _members.Select(member => db.Entry(member).State))}");
                }
            }

            db.SaveChanges();
            story.Add($"saved: {Objects()}");
        }
        catch (Exception error) when (error is DbUpdateException or InvalidOperationException)
        {
            story.Add(error.GetType().Name);
        }

        story.AddRange(db.Set<TMember>().AsNoTracking().AsEnumerable().OrderBy(member => member.Id).Select(Describe));
        story.AddRange(db.Database.SqlQuery<string>($"SELECT quote(RivalRegion) || quote(RivalCode) FROM Member ORDER BY Id"));
        return story;
    }

    private static TMember Stored(int id) => new() { Id = id, TeamId = Keys[id - 1], RivalId = id % 2 == 0 ? null : Keys[id] };

    private static string Describe(TMember member) =>
        $"{member.Id}[{member.TeamId} {member.Team?.Id} / {member.RivalId} {member.Rival?.Id}]";

    private static string Ids(List<TMember> members) => string.Join(',', members.Select(member => member.Id).Order());

    // EF Core takes nothing out of the lists of a removed team.
    private string Objects() => string.Join(' ', _members.Select(Describe)
        .Concat(_teams.Except(_removed).Select(team => $"{team.Id}({Ids(team.Members)}/{Ids(team.Critics)})")));

    private string Step()
    {
        var (member, team, key, keyOrNull) = (_members[_random.Next(_members.Count)], AnyTeam, AnyKey, AnyKeyOrNull);
        (string Name, Action Run)[] steps =
        [
            ("set key", () => member.TeamId = key),
            ("set optional key", () => member.RivalId = keyOrNull),
            ("set reference", () => member.Team = team),
            ("set optional reference", () => member.Rival = keyOrNull is null ? null : team),
            ("set reference by entry", () => db.Entry(member).Reference("Team").CurrentValue = team),
            ("set key and reference", () => (member.TeamId, member.Team) = (team.Id, team)),
            ("add to list", () => Include(team.Members, member)),
            ("add to optional list", () => Include(team.Critics, member)),
            ("orphan", () => member.Team?.Members.Remove(member)),
            ("leave optional list", () => member.Rival?.Critics.Remove(member)),
            ("leave list and set key", () => (_, member.TeamId) = (member.Team?.Members.Remove(member), key)),
            ("leave optional list and set key", () => (_, member.RivalId) = (member.Rival?.Critics.Remove(member), key)),
            ("add by key", () => db.Add(Keep(new() { Id = ++_lastId, TeamId = key, RivalId = keyOrNull }))),
            ("add by reference", () => db.Add(Keep(new() { Id = ++_lastId, Team = team, Rival = team }))),
            ("add with both", () => db.Add(Keep(new() { Id = ++_lastId, TeamId = key, Team = team }))),
            ("add by state", () => db.Entry(Keep(new() { Id = ++_lastId, TeamId = key })).State = EntityState.Added),
            ("add through list", () => team.Members.Add(Keep(new() { Id = ++_lastId }))),
            ("add a team around", () => db.Add(NewTeam(member))),
            ("refer to a new team", () => (member.Team = NewTeam(null)).ToString()),
            ("refer to a new team and its key", () => member.TeamId = (member.Team = NewTeam(null)).Id),
            ("attach", () => WithUnloaded(one => db.Attach(one))),
            ("update", () => WithUnloaded(one => db.Update(Changed(one, key, keyOrNull)))),
            ("modify by state", () => WithUnloaded(one => db.Entry(Changed(one, key, keyOrNull)).State = EntityState.Modified)),
            ("copy values", () => Copy(Changed(new() { Id = member.Id }, key, keyOrNull), member)),
            ("copy values, load and set reference", () => CopyLoadAndRefer(member, key, keyOrNull, team)),
            ("reload", () => db.Entry(member).Reload()),
            ("reject changes", () => Reject(member)),
            ("remove team", () => _removed.Add(db.Remove(team).Entity)),
            ("remove", () => db.Remove(member)),
            ("replace", () => Replace(member, Changed(new() { Id = member.Id }, key, keyOrNull))),
            ("save", () => db.SaveChanges()),
        ];
        var (name, run) = steps[_random.Next(steps.Length)];
        run();
        return $"{name} {member.Id} {team.Id} {key} {keyOrNull}";
    }

    private static void Include(List<TMember> list, TMember member) => list.AddRange(list.Contains(member) ? [] : [member]);

    private static TMember Changed(TMember member, TeamId key, TeamId? rival)
    {
        (member.TeamId, member.RivalId) = (key, rival);
        return member;
    }

    // Navigations follow a stored key only once changes are detected.
    private void Copy(TMember source, TMember target)
    {
        db.Entry(target).CurrentValues.SetValues(source);
        db.Entry(target).DetectChanges();
    }

    // Assigning the parent that a reference already holds cannot be seen.
    private void CopyLoadAndRefer(TMember member, TeamId key, TeamId? rival, TTeam team)
    {
        // With primitive keys, SetValues can pass a removed team on its way, which then takes the row along.
        if (db.Entry(member).State is EntityState.Deleted or EntityState.Detached || _removed.Count > 0)
        {
            return;
        }

        var (isNewTeam, isNewRival) = (member.Team != team, member.Rival != team);
        db.Entry(member).CurrentValues.SetValues(Changed(new() { Id = member.Id }, key, rival));
        db.Set<TTeam>().Load();
        if (isNewTeam && _random.Next(3) > 0)
        {
            member.Team = team;
        }

        if (isNewRival && _random.Next(3) > 0)
        {
            member.Rival = team;
        }

        db.ChangeTracker.DetectChanges();
    }

    private void Replace(TMember old, TMember replacement)
    {
        if (db.Entry(old).State == EntityState.Unchanged)
        {
            _members.Remove(db.Remove(old).Entity);
            db.Add(Keep(replacement));
        }
    }

    private void Reject(TMember member)
    {
        if (db.Entry(member) is { State: EntityState.Modified } entry)
        {
            entry.State = EntityState.Unchanged;
        }
    }

    private void WithUnloaded(Action<TMember> track)
    {
        if (_unloaded <= StoredMembers)
        {
            track(Keep(Stored(_unloaded++)));
        }
    }

    private TMember Keep(TMember member)
    {
        _members.Add(member);
        return member;
    }

    private TTeam NewTeam(TMember? member)
    {
        var team = new TTeam { Id = new(++_lastId, "b") };
        team.Members.AddRange(member is null ? [] : [member]);
        _teams.Add(team);
        return team;
    }
}
