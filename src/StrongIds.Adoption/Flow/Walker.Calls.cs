using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StrongIds.Adoption.Code;
using StrongIds.Generator.Compiler;
using Bindings = System.Collections.Generic.Dictionary<
    Microsoft.CodeAnalysis.ISymbol, StrongIds.Adoption.Flow.Shape>;

namespace StrongIds.Adoption.Flow;

// Calls and their arguments.
internal sealed partial class Walker
{
    private Shape Call(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (method.Name == "ToString" && call is { Instance: { } printed, Arguments: [] } && IsPrimitive(printed.Type))
        {
            Print(printed);
            return shapes.Fixed(call.Type);
        }

        var receiver = Receive(call.Instance, method) ?? StaticReceiver(call);
        var bindings = BindCall(method, receiver, call.IsImplicit ? null : NameOf(call.Syntax), call.Syntax);
        if (Libraries.DefaultsInSql(call))
        {
            bindings.Values.Where(element => element.Slot is not null).ToList()
                .ForEach(element => element.Restrict(Freedom.Reluctant));
        }

        if (finders.Recognise(call) is { } lookup)
        {
            PassArguments(call.Arguments.Remove(lookup.Argument), receiver, bindings);
            Find(lookup);
        }
        else if (!(method.IsOfEntityFramework() && PassToEntityFramework(call, bindings)))
        {
            PassArguments(call.Arguments, receiver, bindings);
        }

        return members.Of(method, receiver, call.Syntax, bindings);
    }

    private static SimpleNameSyntax? NameOf(SyntaxNode? call) => call switch
    {
        InvocationExpressionSyntax invocation => NameOf(invocation.Expression),
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        _ => call as SimpleNameSyntax,
    };

    /// <summary>The generic type before a static member, as in <c>ImmutableList&lt;int&gt;.Empty</c>.</summary>
    private Shape? StaticReceiver(IOperation use)
    {
        var access = (use.Syntax as InvocationExpressionSyntax)?.Expression ?? use.Syntax;
        return access is MemberAccessExpressionSyntax { Expression: GenericNameSyntax name }
            ? shapes.Written(file.Model.GetTypeInfo(name).Type, name)
            : null;
    }

    private Bindings BindCall(IMethodSymbol method, Shape? receiver, SimpleNameSyntax? name, SyntaxNode site)
    {
        // A local function can mention the type parameters around it, which stay what they are.
        var owner = method.MethodKind == MethodKind.LocalFunction ? null : method.ContainingType;
        var bindings = shapes.Bind(owner, receiver);
        if (Libraries.Sorts(method))
        {
            Shapes.RestrictArguments(method, bindings.Values);
        }

        if (method.IsGenericMethod)
        {
            var written = (name as GenericNameSyntax)?.TypeArgumentList.Arguments;
            var arguments = method.TypeArguments
                .Select((type, index) => WrittenOrInferred(type, written?.ElementAtOrDefault(index)))
                .ToList();
            Shapes.RestrictArguments(method, arguments);
            if (Libraries.InfersComponentForPrimitive(method))
            {
                arguments.ForEach(argument => graph.Pin(argument, site));
            }

            Shapes.Bind(bindings, method.OriginalDefinition.TypeParameters, arguments);
            shapes.ApplyConstraints(method.OriginalDefinition.TypeParameters, bindings, site);
        }

        return bindings;
    }

    private void PassArguments(IEnumerable<IArgumentOperation> arguments, Shape? receiver, Bindings bindings)
    {
        foreach (var argument in arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue))
        {
            if (argument.Parameter is not { } parameter)
            {
                GivePrimitive(argument.Value);
            }
            else if (parameter.RefKind is RefKind.Ref or RefKind.Out || IsPassedWithIn(argument))
            {
                var shape = members.Of(parameter, receiver, argument.Syntax, bindings);
                shapes.Tie(Evaluate(argument.Value), shape, argument.Syntax);
            }
            else if (IsEndpointHandler(parameter))
            {
                KeepBodiesKnownToJson(Evaluate(argument.Value.AsWritten()));
            }
            else
            {
                Assign(argument.Value, members.Of(parameter, receiver, argument.Syntax, bindings));
            }
        }
    }

    // A JsonSerializerContext that lists int or List<int> does not serve an ID or a list of them.
    private void KeepBodiesKnownToJson(Shape handler)
    {
        if (model.Code.HasJsonContext)
        {
            var result = handler is { Type.Name: "Func", Parts: [.., var last] } ? last : Shape.None;
            handler.Parts.Where(part => part.Slot is null).Append(result).ToList()
                .ForEach(body => body.Restrict(Freedom.Reluctant));
        }
    }

    private static bool IsPassedWithIn(IArgumentOperation argument) =>
        argument.Syntax is ArgumentSyntax written && written.RefKindKeyword.IsKind(SyntaxKind.InKeyword);

    // Minimal APIs bind an ID as they bind its primitive, unless their generator, which cannot see IDs, does it.
    private bool IsEndpointHandler(IParameterSymbol parameter) =>
        parameter.Type.SpecialType == SpecialType.System_Delegate
        && !graph.HasEndpointFilterOnArguments
        && parameter.ContainingType.Is("Microsoft.AspNetCore.Builder", "EndpointRouteBuilderExtensions")
        && !(file.Project.AnalyzerOptions.AnalyzerConfigOptionsProvider.GlobalOptions
                .TryGetValue("build_property.EnableRequestDelegateGenerator", out var setting)
            && setting.Equals("true", StringComparison.OrdinalIgnoreCase));
}
