using System.Collections;
using StrongIds.EntityFrameworkCore.Composites;

namespace StrongIds.EntityFrameworkCore.Querying;

/// <summary>The composite IDs of a list, read once each time that its query runs.</summary>
internal sealed class ListedIds
{
    private readonly CompositeLayout _layout;
    private readonly List<object> _ids = [];

    public ListedIds(object? list, Type elementType)
    {
        _layout = CompositeLayout.Find(elementType)!;
        if (list is not null && HasOwnContains(list, elementType))
        {
            throw new InvalidOperationException(
                $"This {list.GetType().Name} decides by its own code or comparer which {_layout.Type.Name} it "
                + "contains, which SQL cannot imitate. To look for just the IDs that it lists, pass its ToList().");
        }

        foreach (var id in list as IEnumerable ?? Array.Empty<object>())
        {
            HasNull |= id is null;
            if (id is not null)
            {
                _ids.Add(id);
            }
        }
    }

    public bool HasNull { get; }

    public int Count => _ids.Count;

    public IEnumerable<object[]> DistinctRows() =>
        _ids.Distinct().Select(id => Array.ConvertAll(_layout.Leaves, path => CompositeLayout.ValueAt(id, path)!));

    /// <summary>One leaf of every ID.</summary>
    public Array ToArray(int leaf)
    {
        var path = _layout.Leaves[leaf];
        var values = Array.CreateInstance(path[^1].PropertyType, _ids.Count);
        for (var row = 0; row < _ids.Count; row++)
        {
            values.SetValue(CompositeLayout.ValueAt(_ids[row], path), row);
        }

        return values;
    }

    /// <summary>One leaf of one ID.</summary>
    public object? LeafOf(int row, int leaf) => CompositeLayout.ValueAt(_ids[row], _layout.Leaves[leaf]);

    // LINQ's Contains asks a collection itself, and a set asks its comparer.
    private static bool HasOwnContains(object list, Type element)
    {
        var (type, collection) = (list.GetType(), typeof(ICollection<>).MakeGenericType(element));
        if (type.IsArray || !type.IsAssignableTo(collection))
        {
            return false;
        }

        // A collection expression makes a read-only wrapper in the user's assembly.
        var isCompilers = type.Name.StartsWith("<>z__", StringComparison.Ordinal);
        var contains = Implementations.In(type, collection.GetMethod(nameof(ICollection<>.Contains))!);
        var comparer = (type.GetProperty("Comparer") ?? type.GetProperty("KeyComparer"))?.GetValue(list);
        return !(isCompilers || contains.IsFrameworks()) || (comparer is not null && !IsDefault(comparer));

        bool IsDefault(object comparer) => new[] { typeof(EqualityComparer<>), typeof(Comparer<>) }
            .Any(kind => comparer == kind.MakeGenericType(element).GetProperty("Default")!.GetValue(null));
    }
}
