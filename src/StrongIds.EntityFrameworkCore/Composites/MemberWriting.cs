using System.Reflection;

namespace StrongIds.EntityFrameworkCore.Composites;

/// <summary>Writes a mapped member as EF Core would, but without telling the change tracker.</summary>
internal static class MemberWriting
{
    public static void Set(this IPropertyBase property, object owner, object? value)
    {
        var member = property.GetMemberInfo(forMaterialization: false, forSet: true);
        if (member is FieldInfo field)
        {
            field.SetValue(owner, value);
        }
        else
        {
            ((PropertyInfo)member).SetValue(owner, value);
        }
    }
}
