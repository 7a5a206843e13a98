using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeKind.Effect;

namespace FunctionsRegistry.Schema.Diffing;

// Every kind of change that this release reports. A new kind is one more declaration here.
internal sealed partial record ChangeKind
{
    // Static fields are set in the order of this file, and each declaration adds to this one, so it comes first.
    private static readonly Dictionary<string, ChangeKind> ByName = [];

    // Types.
    public static readonly ChangeKind TypeAdded = Declare("TYPE_ADDED", ElementAddition);
    public static readonly ChangeKind TypeRemoved = Declare("TYPE_REMOVED", ElementRemoval);
    public static readonly ChangeKind TypeKindChanged = Declare("TYPE_KIND_CHANGED");
    public static readonly ChangeKind ObjectTypeInterfaceAdded = Declare("OBJECT_TYPE_INTERFACE_ADDED", Addition);
    public static readonly ChangeKind ObjectTypeInterfaceRemoved = Declare("OBJECT_TYPE_INTERFACE_REMOVED", Removal);
    public static readonly ChangeKind UnionMemberAdded = Declare("UNION_MEMBER_ADDED", Addition);
    public static readonly ChangeKind UnionMemberRemoved = Declare("UNION_MEMBER_REMOVED", Removal);
    public static readonly ChangeKind EnumValueAdded = Declare("ENUM_VALUE_ADDED", ElementAddition);
    public static readonly ChangeKind EnumValueRemoved = Declare("ENUM_VALUE_REMOVED", ElementRemoval);

    // The root types of the schema.
    public static readonly ChangeKind SchemaQueryTypeChanged = Declare("SCHEMA_QUERY_TYPE_CHANGED", Retyping);
    public static readonly ChangeKind SchemaMutationTypeChanged = Declare("SCHEMA_MUTATION_TYPE_CHANGED", Retyping);
    public static readonly ChangeKind SchemaSubscriptionTypeChanged = Declare(
        "SCHEMA_SUBSCRIPTION_TYPE_CHANGED",
        Retyping
    );

    // Fields, their arguments, and input fields.
    public static readonly ChangeKind FieldAdded = Declare("FIELD_ADDED", ElementAddition);
    public static readonly ChangeKind FieldRemoved = Declare("FIELD_REMOVED", ElementRemoval);
    public static readonly ChangeKind FieldTypeChanged = Declare("FIELD_TYPE_CHANGED", Retyping);
    public static readonly ChangeKind FieldArgumentAdded = Declare("FIELD_ARGUMENT_ADDED", ElementAddition);
    public static readonly ChangeKind FieldArgumentRemoved = Declare("FIELD_ARGUMENT_REMOVED", ElementRemoval);
    public static readonly ChangeKind FieldArgumentTypeChanged = Declare("FIELD_ARGUMENT_TYPE_CHANGED", Retyping);
    public static readonly ChangeKind FieldArgumentDefaultChanged = Declare("FIELD_ARGUMENT_DEFAULT_CHANGED");
    public static readonly ChangeKind InputFieldAdded = Declare("INPUT_FIELD_ADDED", ElementAddition);
    public static readonly ChangeKind InputFieldRemoved = Declare("INPUT_FIELD_REMOVED", ElementRemoval);
    public static readonly ChangeKind InputFieldTypeChanged = Declare("INPUT_FIELD_TYPE_CHANGED", Retyping);
    public static readonly ChangeKind InputFieldDefaultValueChanged = Declare("INPUT_FIELD_DEFAULT_VALUE_CHANGED");

    // The definitions of directives.
    public static readonly ChangeKind DirectiveAdded = Declare("DIRECTIVE_ADDED", Addition);
    public static readonly ChangeKind DirectiveRemoved = Declare("DIRECTIVE_REMOVED", Removal);
    public static readonly ChangeKind DirectiveLocationAdded = Declare("DIRECTIVE_LOCATION_ADDED", Addition);
    public static readonly ChangeKind DirectiveLocationRemoved = Declare("DIRECTIVE_LOCATION_REMOVED", Removal);
    public static readonly ChangeKind DirectiveRepeatableAdded = Declare("DIRECTIVE_REPEATABLE_ADDED", Addition);
    public static readonly ChangeKind DirectiveRepeatableRemoved = Declare("DIRECTIVE_REPEATABLE_REMOVED", Removal);
    public static readonly ChangeKind DirectiveArgumentAdded = Declare("DIRECTIVE_ARGUMENT_ADDED", Addition);
    public static readonly ChangeKind DirectiveArgumentRemoved = Declare("DIRECTIVE_ARGUMENT_REMOVED", Removal);
    public static readonly ChangeKind DirectiveArgumentTypeChanged = Declare(
        "DIRECTIVE_ARGUMENT_TYPE_CHANGED",
        Retyping
    );
    public static readonly ChangeKind DirectiveArgumentDefaultValueChanged = Declare(
        "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED"
    );

    // The arguments of a directive where it is applied.
    public static readonly ChangeKind DirectiveUsageArgumentAdded = Declare("DIRECTIVE_USAGE_ARGUMENT_ADDED", Addition);
    public static readonly ChangeKind DirectiveUsageArgumentRemoved = Declare(
        "DIRECTIVE_USAGE_ARGUMENT_REMOVED",
        Removal
    );

    // Descriptions.
    public static readonly ChangeKind TypeDescriptionAdded = Declare("TYPE_DESCRIPTION_ADDED", Addition);
    public static readonly ChangeKind TypeDescriptionRemoved = Declare("TYPE_DESCRIPTION_REMOVED", Removal);
    public static readonly ChangeKind TypeDescriptionChanged = Declare("TYPE_DESCRIPTION_CHANGED");
    public static readonly ChangeKind FieldDescriptionAdded = Declare("FIELD_DESCRIPTION_ADDED", Addition);
    public static readonly ChangeKind FieldDescriptionRemoved = Declare("FIELD_DESCRIPTION_REMOVED", Removal);
    public static readonly ChangeKind FieldDescriptionChanged = Declare("FIELD_DESCRIPTION_CHANGED");
    public static readonly ChangeKind InputFieldDescriptionAdded = Declare("INPUT_FIELD_DESCRIPTION_ADDED", Addition);
    public static readonly ChangeKind InputFieldDescriptionRemoved = Declare(
        "INPUT_FIELD_DESCRIPTION_REMOVED",
        Removal
    );
    public static readonly ChangeKind InputFieldDescriptionChanged = Declare("INPUT_FIELD_DESCRIPTION_CHANGED");
    public static readonly ChangeKind FieldArgumentDescriptionChanged = Declare("FIELD_ARGUMENT_DESCRIPTION_CHANGED");
    public static readonly ChangeKind EnumValueDescriptionChanged = Declare("ENUM_VALUE_DESCRIPTION_CHANGED");
    public static readonly ChangeKind DirectiveDescriptionChanged = Declare("DIRECTIVE_DESCRIPTION_CHANGED");
    public static readonly ChangeKind DirectiveArgumentDescriptionChanged = Declare(
        "DIRECTIVE_ARGUMENT_DESCRIPTION_CHANGED"
    );
    public static readonly ChangeKind SchemaDescriptionChanged = Declare("SCHEMA_DESCRIPTION_CHANGED");

    // Deprecations.
    public static readonly ChangeKind FieldDeprecationAdded = Declare("FIELD_DEPRECATION_ADDED", Addition);
    public static readonly ChangeKind FieldDeprecationRemoved = Declare("FIELD_DEPRECATION_REMOVED", Removal);
    public static readonly ChangeKind FieldDeprecationReasonAdded = Declare("FIELD_DEPRECATION_REASON_ADDED", Addition);
    public static readonly ChangeKind FieldDeprecationReasonRemoved = Declare(
        "FIELD_DEPRECATION_REASON_REMOVED",
        Removal
    );
    public static readonly ChangeKind FieldDeprecationReasonChanged = Declare("FIELD_DEPRECATION_REASON_CHANGED");
    public static readonly ChangeKind EnumValueDeprecationReasonAdded = Declare(
        "ENUM_VALUE_DEPRECATION_REASON_ADDED",
        Addition
    );
    public static readonly ChangeKind EnumValueDeprecationReasonRemoved = Declare(
        "ENUM_VALUE_DEPRECATION_REASON_REMOVED",
        Removal
    );
    public static readonly ChangeKind EnumValueDeprecationReasonChanged = Declare(
        "ENUM_VALUE_DEPRECATION_REASON_CHANGED"
    );

    // What a supergraph tells a gateway.
    public static readonly ChangeKind AccessChanged = Declare("ACCESS_CHANGED");
    public static readonly ChangeKind KeyAdded = Declare("KEY_ADDED", Addition);
    public static readonly ChangeKind KeyRemoved = Declare("KEY_REMOVED", Removal);
    public static readonly ChangeKind FieldOwnersChanged = Declare("FIELD_OWNERS_CHANGED");
    public static readonly ChangeKind QueryPlanningChanged = Declare("QUERY_PLANNING_CHANGED");
    public static readonly ChangeKind GatewayDirectiveAdded = Declare("GATEWAY_DIRECTIVE_ADDED", Addition);
    public static readonly ChangeKind GatewayDirectiveRemoved = Declare("GATEWAY_DIRECTIVE_REMOVED", Removal);
    public static readonly ChangeKind SupergraphChanged = Declare("SUPERGRAPH_CHANGED");

    // Contracts, and what their guards allow.
    public static readonly ChangeKind PolicyChanged = Declare("POLICY_CHANGED");
    public static readonly ChangeKind ContractAdded = Declare("CONTRACT_ADDED", Addition);
    public static readonly ChangeKind ContractRemoved = Declare("CONTRACT_REMOVED", Removal);
    public static readonly ChangeKind ContractDefinitionChanged = Declare("CONTRACT_DEFINITION_CHANGED");
    public static readonly ChangeKind RestrictionAdded = Declare("RESTRICTION_ADDED", Addition);
    public static readonly ChangeKind RestrictionRemoved = Declare("RESTRICTION_REMOVED", Removal);
    public static readonly ChangeKind UnlistedElementAdded = Declare("UNLISTED_ELEMENT_ADDED", Addition);
    public static readonly ChangeKind UnlistedElementRemoved = Declare("UNLISTED_ELEMENT_REMOVED", Removal);

    // What the registry keeps about a service.
    public static readonly ChangeKind RegistryServiceChanged = Declare("REGISTRY_SERVICE_CHANGED");
    public static readonly ChangeKind RegistryServiceUrlChanged = Declare("REGISTRY_SERVICE_URL_CHANGED");
    public static readonly ChangeKind RegistryMetadataChanged = Declare("REGISTRY_METADATA_CHANGED");

    /// <summary>An entry that counts the changes which a long list leaves out.</summary>
    public static readonly ChangeKind MoreChanges = Declare("MORE_CHANGES");

    private static readonly Dictionary<DirectiveLocations, (ChangeKind Added, ChangeKind Removed)> DirectiveUsages =
        new()
        {
            [DirectiveLocations.Schema] = DeclareUsage("SCHEMA"),
            [DirectiveLocations.Scalar] = DeclareUsage("SCALAR"),
            [DirectiveLocations.Object] = DeclareUsage("OBJECT"),
            [DirectiveLocations.FieldDefinition] = DeclareUsage("FIELD_DEFINITION"),
            [DirectiveLocations.ArgumentDefinition] = DeclareUsage("ARGUMENT_DEFINITION"),
            [DirectiveLocations.Interface] = DeclareUsage("INTERFACE"),
            [DirectiveLocations.Union] = DeclareUsage("UNION_MEMBER"),
            [DirectiveLocations.Enum] = DeclareUsage("ENUM"),
            [DirectiveLocations.EnumValue] = DeclareUsage("ENUM_VALUE"),
            [DirectiveLocations.InputObject] = DeclareUsage("INPUT_OBJECT"),
            [DirectiveLocations.InputFieldDefinition] = DeclareUsage("INPUT_FIELD_DEFINITION"),
            [DirectiveLocations.DirectiveDefinition] = DeclareUsage("DIRECTIVE_DEFINITION"),
        };

    public static IReadOnlyCollection<ChangeKind> All => ByName.Values;

    public static ChangeKind DirectiveUsageAdded(DirectiveLocations location) => DirectiveUsages[location].Added;

    public static ChangeKind DirectiveUsageRemoved(DirectiveLocations location) => DirectiveUsages[location].Removed;

    public static ChangeKind RootChanged(OperationType operation) =>
        operation switch
        {
            OperationType.Query => SchemaQueryTypeChanged,
            OperationType.Mutation => SchemaMutationTypeChanged,
            _ => SchemaSubscriptionTypeChanged,
        };

    private static (ChangeKind Added, ChangeKind Removed) DeclareUsage(string place) =>
        (Declare($"DIRECTIVE_USAGE_{place}_ADDED", Addition), Declare($"DIRECTIVE_USAGE_{place}_REMOVED", Removal));

    private static ChangeKind Declare(string name, Effect effect = Other)
    {
        var kind = new ChangeKind(name, effect);
        ByName.Add(name, kind);
        return kind;
    }
}
