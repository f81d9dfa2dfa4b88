using System.Reflection;
using PublicApiGenerator;

namespace StrongIds.Api.Tests;

/// <summary>A line that has been released may never leave these files. To accept an addition, rename the received file to verified.</summary>
public sealed class PublicApiTests
{
    [Theory]
    [InlineData("StrongIds")]
    [InlineData("StrongIds.AspNetCore")]
    [InlineData("StrongIds.Blazor")]
    [InlineData("StrongIds.EntityFrameworkCore")]
    public Task The_public_api_is_the_one_on_record(string library)
    {
        // By default the Microsoft namespaces, which hold our extension methods, are left out.
        var api = Assembly.Load(library).GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false, DenyNamespacePrefixes = [] });
        return Verifier.Verify(api).UseFileName(library).DisableDiff();
    }
}
