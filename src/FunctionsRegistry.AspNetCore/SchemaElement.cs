using System.Text.Json.Nodes;
using FunctionsRegistry.AspNetCore.Views;
using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.AspNetCore;

/// <summary>
/// The kinds of element. Predicates are never asked about a <see cref="Directive"/> or its arguments.
/// </summary>
public enum SchemaElementKind
{
    Type,
    Field,
    Argument,
    InputField,
    EnumValue,
    Directive,
}

/// <summary>A directive on an element.</summary>
/// <param name="Name">Without <c>@</c>.</param>
/// <param name="Arguments">With the directive's defaults filled in. An enum value is a string.</param>
public sealed record AppliedDirective(string Name, JsonObject Arguments);

/// <summary>
/// A type, field, argument, input field or enum value, with the directives that the server's own schema gives it.
/// </summary>
public sealed class SchemaElement
{
    private readonly ServerSchema schema;
    private string? coordinate;

    internal SchemaElement(ElementHandle handle, ServerSchema schema) => (Handle, this.schema) = (handle, schema);

    public SchemaElementKind Kind => (SchemaElementKind)Handle.Table.KindOf(Handle.Id);

    public string Name => Handle.Element.Name;

    /// <summary>Such as <c>User</c>, <c>User.email</c> or <c>Query.users(first:)</c>.</summary>
    public string Coordinate => coordinate ??= Handle.Coordinate;

    public string? Description => Handle.Element.Description;

    /// <summary>The type that holds a member, or the field that holds an argument.</summary>
    public SchemaElement? Parent =>
        Handle.Table.ParentOf(Handle.Id) is not ElementTable.None and var id
            ? new(Handle with { Id = id }, schema)
            : null;

    /// <summary>The named type of a field, argument or input field.</summary>
    public string? TypeName =>
        (Handle.Element as FieldDefinition)?.Type.Name ?? (Handle.Element as InputValueDefinition)?.Type.Name;

    public IReadOnlyList<AppliedDirective> Directives => [.. Applied.Select(Describe)];

    /// <summary>What <see cref="GuardOptions.SetMetadata"/> attached.</summary>
    public IReadOnlyDictionary<string, object?> Metadata => schema.MetadataOf(Coordinate);

    internal ElementHandle Handle { get; }

    private ImmutableArray<Directive> Applied => (schema.Find(Coordinate) ?? Handle.Element).Directives;

    /// <param name="name">Without <c>@</c>.</param>
    public bool HasDirective(string name) => Applied.Any(directive => directive.Name == name);

    /// <summary>
    /// Whether the element itself has <c>@tag</c> with exactly this name, as a string, an enum value or the directive's
    /// default.
    /// </summary>
    public bool HasTag(string tag) =>
        Applied.Any(directive =>
            directive.Name == FilterDirectives.Tag
            && new Mark(directive.Name, directive, schema.Model.FindDirective(directive.Name), Service: null).Tag == tag
        );

    public override string ToString() => Coordinate;

    internal static bool IsAskedAbout(ElementHandle element) =>
        element.Table.KindOf(element.Table.OwnerOf(element.Id)) == ElementKind.Type;

    private AppliedDirective Describe(Directive directive)
    {
        var arguments = new JsonObject();
        foreach (var argument in schema.Model.FindDirective(directive.Name)?.Arguments ?? [])
            if ((directive.Argument(argument.Name) ?? argument.DefaultValue) is { } value)
                arguments[argument.Name] = JsonText.From(value);
        return new AppliedDirective(directive.Name, arguments);
    }
}
