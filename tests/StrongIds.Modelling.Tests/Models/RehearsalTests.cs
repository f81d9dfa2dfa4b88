using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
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

    [Fact]
    public void The_constructor_of_a_comparer_outlives_a_garbage_collection()
    {
        TryRehearse(typeof(Compared));
        var constructor = ComparerConstructorOf(typeof(Compared?));

        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.True(constructor.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference ComparerConstructorOf(Type id)
    {
        var model = new ModelBuilder().Model;
        var property = (IProperty)model.AddEntityType("Row").AddProperty("Value", id);
        model.FinalizeModel();
        return new(property.GetCurrentValueComparer().GetType().GetConstructors().Single());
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
    internal readonly partial struct Compared;

    [StrongId(Kind.Sequence)]
    internal readonly partial struct Constructed
    {
        static Constructed() => _staticConstructorRan = true;
    }
}
