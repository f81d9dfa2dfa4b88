using System.Reflection;
using StrongIds.Issuing.Plans;
using StrongIds.Kinds;

namespace StrongIds.EntityFrameworkCore.Model;

/// <summary>A database does not record which ID type a counter serves, so the application's types are asked.</summary>
internal static class LoadedIds
{
    /// <summary>Whether an ID type that does not share this counter has one of the same name.</summary>
    public static bool HasNamesakeOf(CounterPlan plan)
    {
        var sharers = plan.Columns.Select(column => column.Id.IdType).Append(plan.Id.IdType).ToHashSet();
        var runtime = typeof(IDescribedId).Assembly.GetName().Name;
        return AppDomain.CurrentDomain.GetAssemblies()
            .Where(assembly => !assembly.IsDynamic)
            .Where(assembly => assembly.GetReferencedAssemblies().Any(reference => reference.Name == runtime))
            .SelectMany(TypesIn)
            .Where(type => type is { IsValueType: true, ContainsGenericParameters: false } && !sharers.Contains(type))
            .Select(IdDescriptor.Find)
            .Any(id => id is not null && IsCountedAs(id, plan.Name.Name));
    }

    private static bool IsCountedAs(IdDescriptor id, string counter) =>
        (CounterPlan.IsDrawn(id) || id.Traits.Sequences != SequenceUse.Never)
        && (id.Declaration.Name ?? CounterName.DefaultFor(id.Name)) == counter;

    private static IEnumerable<Type> TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException error)
        {
            return error.Types.OfType<Type>();
        }
    }
}
