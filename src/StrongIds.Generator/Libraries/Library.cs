using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Generator.Compiler;
using StrongIds.Generator.Reporting;

namespace StrongIds.Generator.Libraries;

/// <summary>A library that handles IDs rightly only after one call, and how code shows that it is used.</summary>
/// <param name="Name">As users know it.</param>
/// <param name="Namespace">The root of its types' namespaces.</param>
/// <param name="GlueClass">The full name of the generated class that has the call.</param>
internal sealed record Library(string Name, string Namespace, string GlueClass)
{
    /// <summary>Tells apart two rows of one library. Compiled assemblies hold it, so it never changes.</summary>
    public string Key { get; init; } = Name;

    /// <summary>A type that shows that the project references the library.</summary>
    public required string KnownType { get; init; }

    /// <summary>Completes "Dapper ... the ID 'OrderId'".</summary>
    public string Harm { get; init; } = "would lose or misread";

    /// <summary>The members of the library's objects that count as the call, as the glue class's name does.</summary>
    public string[] SetUps { get; init; } = [];

    /// <summary>The methods whose arguments it reads or writes. A final * stands for any ending.</summary>
    public string[] Uses { get; init; } = [];

    /// <summary>The methods and settings after which it may meet any ID, without a call that shows which.</summary>
    public string[] BlanketUses { get; init; } = [];

    /// <summary>The attributes, without their suffix, that mark the types which it reads or writes.</summary>
    public string[] Attributes { get; init; } = [];

    /// <summary>Where the object that takes the call is made. Empty when the call holds for the process.</summary>
    public SetUpSite[] Sites { get; init; } = [];

    /// <summary>The statement for the start of a program that has no site.</summary>
    public string? StartUp { get; init; }

    /// <summary>Whether <see cref="StartUp"/> also serves the objects that sites make.</summary>
    public bool FallsBackToDefault { get; init; }

    /// <summary>Whether the call serves only the IDs that its own project can name.</summary>
    public bool ListsIds { get; init; }

    /// <summary>Whether all sites set up one service, so that one call in any project serves them all.</summary>
    public bool IsOneService { get; init; }

    /// <summary>Whether the call's name says enough, so that its receiver need not be the library's.</summary>
    public bool HasOwnCallName { get; init; }

    /// <summary>Our package that the call needs, if any.</summary>
    public string? Package { get; init; }

    /// <summary>Narrows <see cref="Uses"/>. By default the method must be the library's.</summary>
    public Func<IInvocationOperation, bool>? IsUse { get; init; }

    public string GlueName => Wording.LastName(GlueClass);

    public string GlueNamespace => GlueClass.Substring(0, GlueClass.LastIndexOf('.'));

    public bool IsReferencedBy(Compilation project) => project.FindType(KnownType) is not null;

    /// <summary>The class is generated, or else it comes in our package.</summary>
    public bool HasCallIn(Compilation project) =>
        project.Assembly.TypeNames.Contains(GlueName)
        || (Package is not null && project.FindType(GlueClass) is not null);

    public bool LacksPackageIn(Compilation project) =>
        Package is not null && !project.ReferencedAssemblyNames.Any(assembly => assembly.Name == Package);

    /// <summary>A library's extension methods are often in another's namespace, so its assembly counts too.</summary>
    public bool Owns(ISymbol? symbol) =>
        symbol.IsWithin(Namespace)
        || (symbol is IMethodSymbol { ContainingAssembly: { } assembly and not ISourceAssemblySymbol }
            && assembly.Name.Replace(".", "").Contains(Namespace.Replace(".", "")))
        || (symbol is ITypeSymbol { BaseType: { } inherited } && Owns(inherited));
}
