using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using StrongIds.EntityFrameworkCore;

namespace StrongIds.Modelling.Tests;

// In the background a rehearsal keeps its faults to itself, so only a direct call shows that it works.
public sealed partial class RehearsalTests
{
    private static bool _staticConstructorRan;

    [Theory]
    [InlineData(typeof(Counted))]
    [InlineData(typeof(Packed))]
    [InlineData(typeof(Named))]
    public void Every_storage_can_be_rehearsed(Type id) => Assert.True(TryRehearse(id));

    [Fact]
    public void A_users_static_constructor_is_not_run()
    {
        Assert.False(TryRehearse(typeof(Constructed)));
        Assert.False(_staticConstructorRan);
    }

    private static bool TryRehearse(Type id)
    {
        using var db = new ModelContext(new DbContextOptionsBuilder().UseEngine(Engine.Sqlite, "Data Source=unused").UseStrongIds(), _ => { });
        return new IdRehearsal(db.GetService<ITypeMappingSource>()).TryRehearse(id);
    }

    [StrongId(Kind.Sequence, Prefix = "C", Storage = Storage.Text)]
    internal readonly partial struct Counted;

    [StrongId(Kind.UuidV7, Storage = Storage.Binary)]
    internal readonly partial struct Packed;

    [StrongId<string>(Kind.Assigned)]
    internal readonly partial struct Named;

    [StrongId(Kind.Sequence)]
    internal readonly partial struct Constructed
    {
        static Constructed() => _staticConstructorRan = true;
    }
}
