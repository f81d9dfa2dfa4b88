using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;

namespace StrongIds.Generator.Libraries;

/// <summary>OData has a closed list of primitive types, and takes an ID for a complex one.</summary>
internal static class ODataLimits
{
    private const string Advice =
        "it takes the ID for an object, so expose a string or the ID's value instead: in a class of its own, "
        + "or in a property beside this one, which you mark [IgnoreDataMember]";

    public static IEnumerable<Obstacle> InModel(IOperation code, ISymbol _)
    {
        if (code is not IInvocationOperation { TargetMethod: { Arity: 1 } method }
            || method.Name is not ("EntitySet" or "EntityType" or "ComplexType" or "Singleton"))
        {
            return [];
        }

        var ignored = HandledIds.StepsAround(code).OfType<IInvocationOperation>()
            .Where(call => call.TargetMethod.Name == "Ignore")
            .SelectMany(call => call.Arguments.SelectMany(argument => argument.Descendants()))
            .OfType<IPropertyReferenceOperation>()
            .Select(reference => reference.Property)
            .ToList();
        return Find(method.TypeArguments[0], ignored);
    }

    /// <summary>Outside an ODataController there may be no model, and OData then infers one from the result.</summary>
    public static IEnumerable<Obstacle> InQuery(AttributeData attribute, ISymbol marked) =>
        attribute.AttributeClass!.Name == "EnableQueryAttribute"
        && marked is IMethodSymbol action
        && !action.ContainingType.IsOrExtends("Microsoft.AspNetCore.OData.Routing.Controllers", "ODataController")
            ? Find(action.ReturnType, ignored: [])
            : [];

    private static IEnumerable<Obstacle> Find(ITypeSymbol root, List<IPropertySymbol> ignored)
    {
        IEnumerable<ReachedType> Follow(ITypeSymbol type) =>
            type is INamedTypeSymbol named && (named.IsWithin("System") || named.IsWithin("Microsoft"))
                ? named.TypeArguments.Select(argument => new ReachedType(argument, null))
                : ReachableIds.ItemsOrMembers(type, member => IsExposed(member) && !ignored.Exists(member.IsSameAs));

        var reached = ReachableIds.From(root, new(SymbolEqualityComparer.Default), Follow);
        return Obstacle.For(reached.Select(id => id.Type).FirstOrDefault(), Advice);
    }

    private static bool IsExposed(ISymbol member) =>
        member is IPropertySymbol
        && member.IsPublic()
        && member.FindAttribute(FormatLimits.Contracts, "IgnoreDataMemberAttribute") is null
        && member.FindAttribute("System.ComponentModel.DataAnnotations.Schema", "NotMappedAttribute") is null
        && (member.ContainingType.FindAttribute(FormatLimits.Contracts, "DataContractAttribute") is null
            || member.FindAttribute(FormatLimits.Contracts, "DataMemberAttribute") is not null);
}
