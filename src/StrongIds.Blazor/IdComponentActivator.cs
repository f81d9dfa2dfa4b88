using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.Extensions.DependencyInjection;
using StrongIds.CompilerServices;

namespace StrongIds.Blazor;

/// <summary>Gives subclasses that know IDs in place of Blazor's router and select, so markup needs no change.</summary>
internal sealed class IdComponentActivator(IServiceProvider services, IComponentActivator? inner) : IComponentActivator
{
    public IComponent CreateInstance(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type componentType)
    {
        if (componentType == typeof(Router))
        {
            return new IdRouter();
        }

        return CreateSelect(componentType)
            ?? inner?.CreateInstance(componentType)
            ?? (IComponent)ActivatorUtilities.CreateInstance(services, componentType);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "InputSelect keeps as much of its argument.")]
    private static IComponent? CreateSelect(Type component)
    {
        if (RuntimeFeature.IsDynamicCodeSupported
            && component.IsConstructedGenericType
            && component.GetGenericTypeDefinition() == typeof(InputSelect<>)
            && IdCodec.Find(component.GenericTypeArguments[0]) is not null)
        {
            var select = typeof(IdSelect<>).MakeGenericType(component.GenericTypeArguments);
            return (IComponent?)Activator.CreateInstance(select);
        }

        return null;
    }
}
