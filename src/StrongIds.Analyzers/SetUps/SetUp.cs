using StrongIds.Analyzers.Libraries;

namespace StrongIds.Analyzers.SetUps;

/// <summary>One call that a library needs before it meets an ID, and how code shows that it is needed.</summary>
internal sealed record SetUp
{
    /// <summary>The methods whose arguments the library reads or writes. A final * stands for any ending.</summary>
    public string[] Uses { get; init; } = [];

    /// <summary>Narrows <see cref="Uses"/>.</summary>
    public Func<IInvocationOperation, bool> IsUse { get; init; } = _ => true;

    /// <summary>The methods and settings after which it may meet any ID, without a call that shows which.</summary>
    public string[] BlanketUses { get; init; } = [];

    /// <summary>The attribute that marks the types which it reads or writes.</summary>
    public string? Attribute { get; init; }

    /// <summary>Where the object that takes the call is made. Empty when the call holds for the process.</summary>
    public SetUpSite[] Sites
    {
        get;
        init => (field, SiteSearch) = (value, new(value));
    } = [];

    public SiteSearch? SiteSearch { get; private init; }

    /// <summary>The statement for the start of a program that has no site.</summary>
    public string? StartUp { get; init; }

    /// <summary>The setting that holds the library's default. No other object's call stands in for it.</summary>
    public NameSearch? DefaultSetting { get; init; }

    /// <summary>Whether <see cref="StartUp"/> also serves the objects that sites make.</summary>
    public bool FallsBackToDefault { get; init; }

    /// <summary>Whether the call serves only the IDs that its own project can name.</summary>
    public bool ListsIds { get; init; }

    /// <summary>Whether all sites set up one service, so that one call in any project serves them all.</summary>
    public bool IsOneService { get; init; }

    /// <summary>For a library that may meet any ID once one of these methods has added it to a host.</summary>
    public static SetUp WhereAdded(SetUpEdit edit, string code, params string[] methods) =>
        new() { BlanketUses = methods, Sites = [.. methods.Select(method => new SetUpSite(method, edit, code))] };

    public bool IsBlanketUse(IOperation code) =>
        code is IInvocationOperation or ISimpleAssignmentOperation && BlanketUses.Contains(code.UsedMember()?.Name);

    public bool IsUsedBy(IOperation code, Library library)
    {
        var isNamed = IsBlanketUse(code) || code switch
        {
            IInvocationOperation call => Array.Exists(Uses, call.TargetMethod.Name.Fits) && IsUse(call),
            IAttributeOperation => Attribute is not null && code.UsedMember()?.ContainingType.Name == Attribute,
            _ => false,
        };
        return isNamed && library.Watches(code.UsedMember()!.ContainingType);
    }

    public IEnumerable<FoundSite> SitesAmong(IEnumerable<IOperation> steps, Library library) =>
        from step in Sites.Length == 0 ? [] : steps
        from site in Sites
        where site.IsMadeBy(step, library)
        select site.Describe(step, library);
}
