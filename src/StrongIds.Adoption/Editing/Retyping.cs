using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StrongIds.Adoption.Code;
using StrongIds.Adoption.Flow;
using StrongIds.Adoption.Solving;
using StrongIds.Generator.Compiler;

namespace StrongIds.Adoption.Editing;

/// <summary>Writes the IDs in place of their primitives, and a conversion wherever the two meet.</summary>
internal sealed class Retyping(Codebase code, Clusters clusters, Imports imports, Edits edits)
{
    public void Write(FlowGraph graph)
    {
        foreach (var slot in graph.Written.Values)
        {
            if (clusters[slot].Id is { } id)
            {
                edits.Replace(Place.Of(slot.Written!), imports.Name(id, slot.Written!));
                KeepRequired(slot.Written!);
                if (slot.ZeroDefault is { } zero)
                {
                    edits.Replace(Place.Of(zero), "default");
                }
            }
        }

        foreach (var (from, to, value) in graph.Transfers)
        {
            Convert(value, clusters[from].Id, clusters[to].Id);
        }

        graph.Copies.ForEach(Convert);
        foreach (var side in graph.Comparands)
        {
            if (clusters[side.Own].Id is { } id && !ComparesAlike(side, id))
            {
                Convert(side.Value, id, null);
            }
        }
    }

    private static bool IsNullable(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    private static bool TakesMemberAccess(SyntaxNode expression) => expression
        is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or LiteralExpressionSyntax
        or MemberBindingExpressionSyntax or ElementBindingExpressionSyntax or ConditionalAccessExpressionSyntax
        or ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax or ElementAccessExpressionSyntax;

    private static ExpressionSyntax LastLink(ExpressionSyntax chain) =>
        chain is ConditionalAccessExpressionSyntax access ? LastLink(access.WhenNotNull) : chain;

    private static string? ImpliedName(ExpressionSyntax expression) => LastLink(expression) switch
    {
        IdentifierNameSyntax name => name.Identifier.Text,
        MemberAccessExpressionSyntax access => access.Name.Identifier.Text,
        MemberBindingExpressionSyntax binding => binding.Name.Identifier.Text,
        _ => null,
    };

    // [Required] let 0 pass. This says that it still should, where STRID027 would ask.
    private void KeepRequired(TypeSyntax type)
    {
        var owner = type.Ancestors().First(node => node is not (NullableTypeSyntax or VariableDeclarationSyntax));
        var lists = (owner as MemberDeclarationSyntax)?.AttributeLists ?? (owner as ParameterSyntax)?.AttributeLists;
        var required = lists?.SelectMany(list => list.Attributes)
            .FirstOrDefault(attribute => attribute.Name.GetLastToken().ValueText is "Required" or "RequiredAttribute");
        if (required is null || required.ToString().Contains("AllowEmptyStrings"))
        {
            return;
        }

        const string Option = "AllowEmptyStrings = true";
        var (position, text) = required.ArgumentList switch
        {
            null => (required.Span.End, $"({Option})"),
            { Arguments: [] } list => (list.CloseParenToken.SpanStart, Option),
            var list => (list.Arguments.Span.End, $", {Option}"),
        };
        edits.Insert(type.SyntaxTree, position, text);
    }

    // A type parameter has no operators, and an ID may order its Guids as its database does.
    private bool ComparesAlike(Comparand side, IdType id) =>
        !id.IsTypeParameter
        && (side.Other is null || clusters[side.Other].Id == id)
        && (side.IsEquality || id.Key.Primitive != "Guid");

    private void Convert(IOperation value, IdType? from, IdType? to)
    {
        if (from == to)
        {
            return;
        }

        var written = value.AsWritten();
        var expression = (ExpressionSyntax)written.Syntax;
        if (from is not null)
        {
            ToPrimitive(expression, written, from);
        }

        if (to is not null)
        {
            ToId(expression, written, to);
        }

        KeepImpliedName(expression);
    }

    // AutoMapper's ProjectTo uses no conversion operator.
    private void Convert(Copy copy)
    {
        var (from, to) = (clusters[copy.From].Id, clusters[copy.To].Id);
        if (from == to)
        {
            return;
        }

        var (name, mark) = (copy.Member.CodeName(), IsNullable(copy.Member.Type) ? "?" : "");
        var value = from is null ? "" : $"({imports.NamePrimitive(from.Key.Primitive, copy.Map)}{mark})";
        var id = to is null ? "" : $"({imports.Name(to, copy.Map)}{mark})";
        edits.Wrap(copy.Map, "", $".ForMember(to => to.{name}, map => map.MapFrom(src => {id}{value}src.{name}))");
    }

    private void ToPrimitive(ExpressionSyntax expression, IOperation value, IdType id)
    {
        var isReceiver = expression.Parent is MemberAccessExpressionSyntax
            || (expression.Parent as ConditionalAccessExpressionSyntax)?.Expression == expression;
        if (!IsNullable(code.FileOf(expression)!.Model.GetTypeInfo(LastLink(expression)).Type ?? value.Type))
        {
            Append(expression, ".Value");
        }
        else if (isReceiver || value.IsInExpressionTree())
        {
            // An expression tree has no `?.`, and before a dot it would skip the call that follows.
            Cast(expression, imports.NamePrimitive(id.Key.Primitive, expression) + "?");
        }
        else
        {
            Append(expression, "?.Value");
        }
    }

    private void ToId(ExpressionSyntax expression, IOperation value, IdType id)
    {
        // A query can do a cast in SQL, but not a constructor.
        var name = imports.Name(id, expression);
        if (IsNullable(value.Type) || (value.IsInExpressionTree() && !id.IsTypeParameter))
        {
            Cast(expression, IsNullable(value.Type) ? name + "?" : name);
        }
        else
        {
            edits.Wrap(expression, id.IsTypeParameter ? $"{name}.From(" : $"new {name}(", ")");
        }
    }

    private void Append(ExpressionSyntax expression, string access)
    {
        var isPrimary = TakesMemberAccess(expression);
        edits.Wrap(expression, isPrimary ? "" : "(", isPrimary ? access : ")" + access);
    }

    private void Cast(ExpressionSyntax expression, string type)
    {
        var (open, close) = TakesMemberAccess(expression) ? ("", "") : ("(", ")");
        var isReceiver = expression.Parent is MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax;
        edits.Wrap(expression, $"{(isReceiver ? "(" : "")}({type}){open}", close + (isReceiver ? ")" : ""));
    }

    // `new { order.Id }` has a member Id, which JSON and SQL parameters depend on.
    private void KeepImpliedName(ExpressionSyntax expression)
    {
        var separator = expression.Parent switch
        {
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } => " = ",
            ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } when KeepsNames(tuple) => ": ",
            _ => null,
        };
        if (separator is not null && ImpliedName(expression) is { } name)
        {
            edits.Insert(expression.SyntaxTree, expression.SpanStart, name + separator);
        }
    }

    // The compiler warns of a name that the tuple's target ignores, and infers none that two elements have.
    private bool KeepsNames(TupleExpressionSyntax tuple)
    {
        var names = tuple.Arguments.Select(element => ImpliedName(element.Expression)).OfType<string>().ToList();
        var type = code.FileOf(tuple)!.Model.GetTypeInfo(tuple).ConvertedType as INamedTypeSymbol;
        return names.Distinct().Count() == names.Count
            && tuple.Parent is not (AssignmentExpressionSyntax or BinaryExpressionSyntax)
            && type is { IsTupleType: true }
            && names.All(name => type.TupleElements.Any(element => element.Name == name));
    }
}
