using System.Linq.Expressions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;
using StrongIds.Blazor;

namespace StrongIds.Web.Tests.Blazor;

public sealed class IdForm<TId>
    where TId : struct
{
    [RequiredId]
    public TId Typed { get; set; }

    public TId? MaybeTyped { get; set; }

    [RequiredId]
    public TId Chosen { get; set; }

    public TId? MaybeChosen { get; set; }

    public TId[] Several { get; set; } = [];

    public Dictionary<TId, Line> Lines { get; set; } = [];

    public int Count { get; set; }

    public sealed record Line(TId? Part, string Note);
}

/// <summary>A form with each input that can hold an ID. It shows its messages, or its model once that is valid.</summary>
public class FormPage<TId> : ComponentBase
    where TId : struct
{
    private string? _submitted;

    [SupplyParameterFromForm]
    public IdForm<TId> Form { get; set; } = null!;

    protected override void OnInitialized() => Form ??= new();

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenComponent<EditForm>(0);
        builder.AddComponentParameter(1, nameof(EditForm.Model), Form);
        builder.AddComponentParameter(2, nameof(EditForm.FormName), "form");
        builder.AddComponentParameter(3, nameof(EditForm.OnValidSubmit), EventCallback.Factory.Create<EditContext>(this, Submit));
        builder.AddComponentParameter(4, nameof(EditForm.ChildContent), new RenderFragment<EditContext>(_ => AddFields));
        builder.CloseComponent();
        builder.OpenElement(5, "output");
        builder.AddContent(6, _submitted);
        builder.CloseElement();
    }

    private void Submit()
    {
        var lines = (Form.Lines ?? []).Select(line => $"{line.Key}={line.Value.Part}:{line.Value.Note}");
        _submitted = $"{Form.Typed}|{Form.MaybeTyped}|{Form.Chosen}|{Form.MaybeChosen}|{string.Join(',', Form.Several ?? [])}|{string.Join(',', lines)}";
    }

    private void AddFields(RenderTreeBuilder builder)
    {
        builder.OpenComponent<DataAnnotationsValidator>(0);
        builder.CloseComponent();
        builder.OpenComponent<ValidationSummary>(1);
        builder.CloseComponent();
        builder.AddContent(2, Field<InputId<TId>, TId>(() => Form.Typed, Form.Typed, id => Form.Typed = id));
        builder.AddContent(3, Field<InputId<TId?>, TId?>(() => Form.MaybeTyped, Form.MaybeTyped, id => Form.MaybeTyped = id));
        builder.AddContent(4, Field<InputSelect<TId>, TId>(() => Form.Chosen, Form.Chosen, id => Form.Chosen = id));
        builder.AddContent(5, Field<InputSelect<TId?>, TId?>(() => Form.MaybeChosen, Form.MaybeChosen, id => Form.MaybeChosen = id));
        builder.AddContent(6, Field<InputSelect<TId[]>, TId[]>(() => Form.Several, Form.Several ?? [], ids => Form.Several = ids));
    }

    private RenderFragment Field<TInput, TValue>(Expression<Func<TValue>> member, TValue value, Action<TValue> set)
        where TInput : InputBase<TValue> => builder =>
    {
        builder.OpenComponent<TInput>(0);
        builder.AddComponentParameter(1, "id", ((MemberExpression)member.Body).Member.Name);
        builder.AddComponentParameter(2, nameof(InputBase<>.Value), value);
        builder.AddComponentParameter(3, nameof(InputBase<>.ValueChanged), EventCallback.Factory.Create(this, set));
        builder.AddComponentParameter(4, nameof(InputBase<>.ValueExpression), member);
        builder.CloseComponent();
    };
}
