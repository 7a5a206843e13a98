using System.Collections;
using System.Text.Json.Nodes;
using FunctionsRegistry.AspNetCore.Views;
using FunctionsRegistry.Contracts.Guard.Introspection;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.AspNetCore;

internal sealed record IntrospectionState(HttpContext Context, ServerSchema Schema);

/// <summary>What the resolver of a custom introspection field is given.</summary>
public sealed class IntrospectionContext
{
    private readonly CustomFieldCall call;
    private readonly IntrospectionState state;

    internal IntrospectionContext(CustomFieldCall call) => (this.call, state) = (call, (IntrospectionState)call.State!);

    public HttpContext HttpContext => state.Context;

    /// <summary>
    /// The element described; for an entry point or an object field, the object's type.
    /// Null on <c>__Schema</c>, and on a <c>__Type</c> that is a list or non-null wrapper.
    /// </summary>
    public SchemaElement? Element => (SchemaElement?)Wrap(call.Subject);

    /// <summary>The field's arguments, with variables and defaults filled in.</summary>
    public JsonObject Arguments => call.Arguments;

    /// <summary>
    /// What a replaced field would have answered. A list is an <see cref="IEnumerable{T}"/> of objects, and an element
    /// a <see cref="SchemaElement"/>.
    /// </summary>
    public object? BuiltIn() => Wrap(call.BuiltIn());

    private object? Wrap(object? value) =>
        value switch
        {
            ElementHandle handle => new SchemaElement(handle, state.Schema),
            IEnumerable items and not string => items.Cast<object?>().Select(Wrap),
            _ => value,
        };
}
