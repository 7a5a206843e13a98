namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// An element with those around it. A walk passes these, and spells out a coordinate only when it has something to
/// report.
/// </summary>
internal readonly record struct Site(Element Element, Element? Parent = null, Element? Grandparent = null)
{
    public string Coordinate =>
        (Element, Parent, Grandparent) switch
        {
            (_, { } owner, { } type) => Coordinates.Argument(type.Name, owner.Name, Element.Name),
            (_, DirectiveDefinition directive, _) => Coordinates.DirectiveArgument(directive.Name, Element.Name),
            (_, { } type, _) => Coordinates.Member(type.Name, Element.Name),
            (DirectiveDefinition, _, _) => Coordinates.Directive(Element.Name),
            _ => Element.Name,
        };

    /// <summary>What a directive must allow to be applied here.</summary>
    public DirectiveLocations Location =>
        Element switch
        {
            FieldDefinition => DirectiveLocations.FieldDefinition,
            InputValueDefinition => Parent is TypeDefinition
                ? DirectiveLocations.InputFieldDefinition
                : DirectiveLocations.ArgumentDefinition,
            EnumValueDefinition => DirectiveLocations.EnumValue,
            TypeDefinition { Kind: TypeKind.Scalar } => DirectiveLocations.Scalar,
            TypeDefinition { Kind: TypeKind.Object } => DirectiveLocations.Object,
            TypeDefinition { Kind: TypeKind.Interface } => DirectiveLocations.Interface,
            TypeDefinition { Kind: TypeKind.Union } => DirectiveLocations.Union,
            TypeDefinition { Kind: TypeKind.Enum } => DirectiveLocations.Enum,
            TypeDefinition => DirectiveLocations.InputObject,
            SchemaBlock => DirectiveLocations.Schema,
            _ => DirectiveLocations.DirectiveDefinition,
        };

    public Site Child(Element member) => new(member, Element, Parent);
}
