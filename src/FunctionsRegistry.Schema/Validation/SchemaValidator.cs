using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Validation.Rules;

namespace FunctionsRegistry.Schema.Validation;

/// <summary>
/// Checks a schema against the type system's rules, in one walk.
/// https://spec.graphql.org/September2025/#sec-Type-System
/// </summary>
internal static class SchemaValidator
{
    public static readonly ImmutableArray<IValidationRule> AllRules =
    [
        new QueryRootRule(),
        new RootTypesRule(),
        new ReservedNamesRule(),
        new UniqueMembersRule(),
        new NonEmptyTypesRule(),
        new TypeReferencesRule(),
        new UnionMembersRule(),
        new ImplementedInterfacesRule(),
        new InterfaceFieldsRule(),
        new OneOfRule(),
        new RequiredNotDeprecatedRule(),
        new DefaultValuesRule(),
        new KnownDirectivesRule(),
        new DirectivePlacementRule(),
        new DirectiveArgumentsRule(),
        new InputCyclesRule(),
        new DefaultValueCyclesRule(),
    ];

    /// <summary>
    /// Federation's composers let a default value or a directive's argument leave out required input fields, and
    /// published subgraphs rely on that.
    /// </summary>
    public static readonly ImmutableArray<IValidationRule> FederationRules =
    [
        .. AllRules.Select(rule =>
            rule switch
            {
                DirectiveArgumentsRule => new DirectiveArgumentsRule(allowsPartialObjects: true),
                DefaultValuesRule => new DefaultValuesRule(allowsPartialObjects: true),
                _ => rule,
            }
        ),
    ];

    public static ImmutableArray<IValidationRule> Without<TRule>(this ImmutableArray<IValidationRule> rules)
        where TRule : IValidationRule => rules.RemoveAll(rule => rule is TRule);

    public static void Validate(SchemaModel schema, DiagnosticBag diagnostics) =>
        Validate(schema, diagnostics, AllRules);

    public static void Validate(SchemaModel schema, DiagnosticBag diagnostics, ImmutableArray<IValidationRule> rules)
    {
        var context = new ValidationContext(schema, diagnostics);
        var typeRules = rules.OfType<ITypeRule>().ToArray();
        var elementRules = rules.OfType<IElementRule>().ToArray();

        foreach (var rule in rules.OfType<ISchemaRule>())
            rule.Check(context);
        Visit(new Site(schema.Definition));
        foreach (var directive in schema.Directives)
            Visit(new Site(directive));
        foreach (var type in schema.Types)
        {
            if (context.IsFull)
                return;
            foreach (var rule in typeRules)
                rule.Check(type, context);
            Visit(new Site(type));
        }

        void Visit(in Site site)
        {
            foreach (var rule in elementRules)
                rule.Check(site, context);

            switch (site.Element)
            {
                case FieldDefinition field:
                    VisitAll(site, field.Arguments.AsSpan());
                    break;
                case DirectiveDefinition directive:
                    VisitAll(site, directive.Arguments.AsSpan());
                    break;
                case TypeDefinition type:
                    VisitAll(site, type.Fields.AsSpan());
                    VisitAll(site, type.InputFields.AsSpan());
                    VisitAll(site, type.EnumValues.AsSpan());
                    break;
            }
        }

        void VisitAll(in Site parent, ReadOnlySpan<Element> members)
        {
            foreach (var member in members)
                if (!context.IsFull)
                    Visit(parent.Child(member));
        }
    }
}
