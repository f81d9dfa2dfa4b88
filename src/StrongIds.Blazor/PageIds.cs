using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Web;
using Microsoft.AspNetCore.Components;
using StrongIds.CompilerServices;

namespace StrongIds.Blazor;

/// <summary>Turns the text in a page's address into the IDs that its parameters ask for.</summary>
internal static class PageIds
{
    // Process-wide and weak: the ID parameters of each page, for as long as its type is loaded.
    private static readonly ConditionalWeakTable<Type, IdParameter[]> Known = [];

    /// <summary>Returns null when an ID in the address is malformed.</summary>
    public static RouteData? Read(RouteData route, string address)
    {
        if (!Known.TryGetValue(route.PageType, out var parameters))
        {
            parameters = FindParameters(route.PageType);
            Known.TryAdd(route.PageType, parameters);
        }

        if (parameters.Length == 0)
        {
            return route;
        }

        var values = new Dictionary<string, object?>(route.RouteValues, StringComparer.OrdinalIgnoreCase);
        var query = HttpUtility.ParseQueryString(new Uri(address).Query);
        try
        {
            foreach (var parameter in parameters)
            {
                parameter.Supply(values, query);
            }
        }
        catch (FormatException)
        {
            return null;
        }

        return new RouteData(route.PageType, values) { Template = route.Template };
    }

    private static IdParameter[] FindParameters(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type page) =>
        [.. page.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(Describe)
            .OfType<IdParameter>()];

    private static IdParameter? Describe(PropertyInfo property)
    {
        var type = property.PropertyType;
        var isParameter = Attribute.IsDefined(property, typeof(ParameterAttribute));
        if (property.GetCustomAttribute<SupplyIdFromQueryAttribute>() is not { } fromQuery)
        {
            return isParameter && IdCodec.Find(type) is not null ? new(property.Name, type, QueryName: null) : null;
        }

        return isParameter && IdCodec.Find(type.GetElementType() ?? type) is not null
            ? new(property.Name, type, fromQuery.Name ?? property.Name)
            : throw new InvalidOperationException(
                $"{property.DeclaringType!.Name}.{property.Name} has [SupplyIdFromQuery], so it must also have "
                + "[Parameter] and be an ID, a nullable ID or an array of IDs.");
    }

    private sealed record IdParameter(string Name, Type Type, string? QueryName)
    {
        public void Supply(Dictionary<string, object?> values, NameValueCollection query)
        {
            if (values.GetValueOrDefault(Name) is { } routed)
            {
                // A constraint such as :guid has already parsed the segment.
                values[Name] = IdText.Parse(Type, Convert.ToString(routed, CultureInfo.InvariantCulture));
            }
            else if (QueryName is not null)
            {
                // An absent ID is supplied too, or the page would keep the one of its last address.
                var texts = query.GetValues(QueryName) ?? [];
                values[Name] = Type.IsArray ? ParseAll(texts) : IdText.Parse(Type, texts.FirstOrDefault());
            }
        }

        private Array ParseAll(string[] texts)
        {
            var ids = texts.Select(text => IdText.Parse(Type.GetElementType()!, text)).OfType<object>().ToArray();
            var array = Array.CreateInstanceFromArrayType(Type, ids.Length);
            for (var i = 0; i < ids.Length; i++)
            {
                array.SetValue(ids[i], i);
            }

            return array;
        }
    }
}
