using System.Collections;
using FunctionsRegistry.Contracts.Guard.Introspection;

namespace FunctionsRegistry.AspNetCore;

/// <summary>
/// Extends introspection. Each field is given as SDL, such as <c>cost(size: Int = 1): Int</c>, and returns a built-in
/// scalar, an introspection type, or a list. For an introspection type, a resolver returns a
/// <see cref="SchemaElement"/> or its coordinate; one that the caller's view hides becomes null, or is left out of its
/// list.
/// </summary>
public sealed class IntrospectionOptions
{
    internal IntrospectionOptions() { }

    internal CustomIntrospection Custom { get; private set; } = CustomIntrospection.None;

    /// <summary>
    /// Adds a field to an introspection type such as <c>__Field</c>, or replaces the one with its name.
    /// </summary>
    public IntrospectionOptions AddField(
        string introspectionType,
        string field,
        Func<IntrospectionContext, object?> resolve
    ) => Add(introspectionType, field, resolve);

    /// <summary>
    /// Adds a field beside <c>__schema</c>. Its name starts with <c>__</c>, and introspection does not list it.
    /// </summary>
    public IntrospectionOptions AddEntryPoint(string field, Func<IntrospectionContext, object?> resolve) =>
        Add(CustomIntrospection.EntryPoints, field, resolve);

    /// <summary>
    /// Adds a field that works on every object, as <c>__typename</c> does. Its name starts with <c>__</c>, and
    /// introspection does not list it.
    /// </summary>
    public IntrospectionOptions AddObjectField(string field, Func<IntrospectionContext, object?> resolve) =>
        Add(CustomIntrospection.AnyObject, field, resolve);

    private static object? Unwrap(object? value) =>
        value switch
        {
            SchemaElement element => element.Handle,
            IEnumerable items and not string => items.Cast<object?>().Select(Unwrap),
            _ => value,
        };

    private IntrospectionOptions Add(string owner, string field, Func<IntrospectionContext, object?> resolve)
    {
        ArgumentNullException.ThrowIfNull(resolve);
        Custom = Custom.With(owner, field, call => Unwrap(resolve(new IntrospectionContext(call))));
        return this;
    }
}
