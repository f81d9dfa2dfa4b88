namespace StrongIds.Migrations.Tests.Histories;

/// <summary>Takes two or three modules on one database through random releases, and remembers every ID.</summary>
internal sealed class History : IDisposable
{
    public const string CommonSchema = "common";

    private const int OneDownIn = 6;

    private readonly Random _random;
    private readonly Moves _moves;
    private readonly TestDatabase _database;
    private readonly Module[] _modules;
    private readonly HashSet<long>[] _issued = [[], [], []];
    private readonly string?[] _lastCounterSchemas = new string?[3];
    private readonly Stack<(Layout Before, List<(Module Module, Release Release)> Applied)> _releases = [];
    private Layout _now;

    public History(Engine engine, int seed)
    {
        (_random, _database) = (new(seed), new(engine));
        _moves = new(_random, engine);
        _modules = [.. Enumerable.Range(0, 2 + (seed % 2)).Select(_ => new Module(_database))];
        var schema = engine == Engine.PostgreSql && seed % 3 > 0 ? CommonSchema : null;
        var ids = Families.Forms.Select(forms => forms[_random.Next(forms.Length)]);
        _now = new([.. _modules.Select(_ => schema)], [.. ids], []);
    }

    /// <summary>What has happened, and the layout that each step led to.</summary>
    public List<(string Step, Layout Layout)> Log { get; } = [];

    public async Task StepAsync()
    {
        if (_releases.Count > 0 && _random.Next(OneDownIn) == 0)
        {
            Revert("down");
        }
        else if (TryRelease(_moves.Next(_now)) && _now.HasTwoCounters)
        {
            await AssertRefusedAtStartUpAsync();
            Revert("refused at start-up");
        }

        foreach (var (index, module) in _modules.Index())
        {
            await module.ValidateAsync();
            _now.MappedBy(index).ToList().ForEach(table => Work(module, table));
        }
    }

    public void Dispose() => _database.Dispose();

    private bool TryRelease(Move move)
    {
        Log.Add((move.Name, move.Next));
        List<(Module Module, Release Release)> releases;
        try
        {
            releases = [.. Enumerable.Range(0, _modules.Length).SelectMany(index => Scaffold(move, index))];
        }
        catch (InvalidOperationException error) when (Scaffolded.IsRefusal(error) && MayBeRefused(move))
        {
            Log.Add(("refused when added", _now));
            return false;
        }

        // Modules migrate in any order, but the migrations of one in theirs.
        var first = _modules[_random.Next(_modules.Length)];
        releases = [.. releases.OrderBy(one => one.Module != first)];
        releases.ForEach(one => one.Module.Apply(one.Release));
        _releases.Push((_now, releases));
        Enter(move.Next);
        return true;
    }

    // A table that lies outside its new owner's schema, in Up or in Down.
    private bool MayBeRefused(Move move) => move.Name == "hand over" && _now.Schemas[0] is not null;

    private IEnumerable<(Module, Release)> Scaffold(Move move, int index)
    {
        var module = _modules[index];
        if (move.Next.ModelKeyOf(index) == _now.ModelKeyOf(index))
        {
            return [];
        }

        var release = module.Scaffold(move.Next.ModelOf(index));
        if (move.Merged is var (_, one, other))
        {
            var second = module.Scaffold(other.ModelOf(index));
            second = second with { Up = release.Up with { Operations = second.Up.Operations } };
            return [(module, module.Scaffold(one.ModelOf(index))), (module, second)];
        }

        return move.RenamedByHand is var (from, to) && from.Owner == index
            ? [(module, release.Renaming(from.Name, to.Name))]
            : [(module, release)];
    }

    private void Revert(string why)
    {
        var (before, applied) = _releases.Pop();
        Log.Add((why, before));
        applied.AsEnumerable().Reverse().ToList().ForEach(one => one.Module.Revert(one.Release));
        Enter(before);
    }

    // The two documented ways to lose a count: an identity goes with its table, as a primitive's does, and an ID that
    // has no table left begins anew in another schema.
    private void Enter(Layout next)
    {
        for (var family = 0; family < _issued.Length; family++)
        {
            var (had, has) = (_now.Generating(family).Count > 0, next.Generating(family).Count > 0);
            var schema = next.CounterSchemasOf(family).FirstOrDefault();
            var beginsElsewhere = !had && has && schema != _lastCounterSchemas[family];
            if (beginsElsewhere || (had && !has && _moves.IsIdentity(_now.Ids[family])))
            {
                _issued[family].Clear();
            }

            _lastCounterSchemas[family] = has ? schema : _lastCounterSchemas[family];
        }

        _now = next;
    }

    private async Task AssertRefusedAtStartUpAsync()
    {
        List<string?> errors = [];
        foreach (var module in _modules)
        {
            errors.Add((await Record.ExceptionAsync(module.ValidateAsync))?.Message);
        }

        Assert.Contains("Schema = ", string.Concat(errors));
    }

    private void Work(Module module, StoredTable table)
    {
        var name = table.Schema is null ? table.Name : $"{table.Schema}.{table.Name}";
        var issued = _issued[table.Family];
        if (table.IsCopy)
        {
            Assert.Throws<InvalidOperationException>(() => module.Insert(table.Entity));
            var copy = $"""INSERT INTO {name} ("Id", "Shop") VALUES ({issued.DefaultIfEmpty().Max()}, 1)""";
            _database.Execute($"DELETE FROM {name}; {copy}");
            return;
        }

        var id = module.Insert(table.Entity);
        Assert.True(issued.Add(id), $"{id} was issued again, for {table}.");

        // Then only the counter knows of the highest ID.
        if (_random.Next(3) > 0)
        {
            _database.Execute($"""DELETE FROM {name} WHERE "Id" = {id}""");
        }
    }
}
