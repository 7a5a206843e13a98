using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation;

/// <summary>The codes of composition's errors, which are Apollo's, and of its warnings.</summary>
internal static class CompositionCodes
{
    public const string InvalidSubgraphName = "INVALID_SUBGRAPH_NAME";
    public const string NoQueries = "NO_QUERIES";

    public const string InvalidLinkUsage = "INVALID_LINK_DIRECTIVE_USAGE";
    public const string InvalidLinkIdentifier = "INVALID_LINK_IDENTIFIER";
    public const string UnknownLinkVersion = "UNKNOWN_LINK_VERSION";
    public const string UnknownFederationVersion = "UNKNOWN_FEDERATION_LINK_VERSION";
    public const string UnsupportedFeature = "UNSUPPORTED_FEATURE";
    public const string LinkImportNameMismatch = "LINK_IMPORT_NAME_MISMATCH";
    public const string DirectiveDefinitionInvalid = "DIRECTIVE_DEFINITION_INVALID";
    public const string TypeDefinitionInvalid = "TYPE_DEFINITION_INVALID";
    public const string DirectiveComposition = "DIRECTIVE_COMPOSITION_ERROR";
    public const string InvalidSupergraph = "INVALID_FEDERATION_SUPERGRAPH";

    public const string KeySelectsInvalidType = "KEY_FIELDS_SELECT_INVALID_TYPE";
    public const string ProvidesOnNonObjectField = "PROVIDES_ON_NON_OBJECT_FIELD";

    public const string ExternalUnused = "EXTERNAL_UNUSED";
    public const string ExternalOnInterface = "EXTERNAL_ON_INTERFACE";
    public const string ExternalMissingOnBase = "EXTERNAL_MISSING_ON_BASE";
    public const string ExternalTypeMismatch = "EXTERNAL_TYPE_MISMATCH";
    public const string ExternalArgumentMissing = "EXTERNAL_ARGUMENT_MISSING";
    public const string ExternalArgumentTypeMismatch = "EXTERNAL_ARGUMENT_TYPE_MISMATCH";
    public const string ExternalArgumentDefaultMismatch = "EXTERNAL_ARGUMENT_DEFAULT_MISMATCH";
    public const string MergedDirectiveOnExternal = "MERGED_DIRECTIVE_APPLICATION_ON_EXTERNAL";

    public const string InvalidShareableUsage = "INVALID_SHAREABLE_USAGE";
    public const string InvalidFieldSharing = "INVALID_FIELD_SHARING";

    public const string OverrideFromSelf = "OVERRIDE_FROM_SELF_ERROR";
    public const string OverrideOnInterface = "OVERRIDE_ON_INTERFACE";
    public const string OverrideLabelInvalid = "OVERRIDE_LABEL_INVALID";
    public const string OverrideCollision = "OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE";
    public const string OverrideSourceHasOverride = "OVERRIDE_SOURCE_HAS_OVERRIDE";

    public const string InterfaceObjectUsage = "INTERFACE_OBJECT_USAGE_ERROR";
    public const string InterfaceKeyNotOnImplementation = "INTERFACE_KEY_NOT_ON_IMPLEMENTATION";
    public const string InterfaceKeyMissingImplementation = "INTERFACE_KEY_MISSING_IMPLEMENTATION_TYPE";
    public const string InterfaceFieldNotImplemented = "INTERFACE_FIELD_NO_IMPLEM";

    public const string TypeKindMismatch = "TYPE_KIND_MISMATCH";
    public const string ExtensionWithNoBase = "EXTENSION_WITH_NO_BASE";
    public const string FieldTypeMismatch = "FIELD_TYPE_MISMATCH";
    public const string ArgumentTypeMismatch = "FIELD_ARGUMENT_TYPE_MISMATCH";
    public const string ArgumentDefaultMismatch = "FIELD_ARGUMENT_DEFAULT_MISMATCH";
    public const string RequiredArgumentMissing = "REQUIRED_ARGUMENT_MISSING_IN_SOME_SUBGRAPH";
    public const string InputFieldDefaultMismatch = "INPUT_FIELD_DEFAULT_MISMATCH";
    public const string RequiredInputFieldMissing = "REQUIRED_INPUT_FIELD_MISSING_IN_SOME_SUBGRAPH";
    public const string EmptyMergedInput = "EMPTY_MERGED_INPUT_TYPE";
    public const string EmptyMergedEnum = "EMPTY_MERGED_ENUM_TYPE";
    public const string EnumValueMismatch = "ENUM_VALUE_MISMATCH";

    public const string AccessOnInterface = "AUTH_REQUIREMENTS_APPLIED_ON_INTERFACE";
    public const string MissingTransitiveAccess = "MISSING_TRANSITIVE_AUTH_REQUIREMENTS";

    public const string ContextNameInvalid = "CONTEXT_NAME_INVALID";
    public const string ContextNotSet = "CONTEXT_NOT_SET";
    public const string NoContextInSelection = "NO_CONTEXT_IN_SELECTION";
    public const string ContextInvalidSelection = "CONTEXT_INVALID_SELECTION";
    public const string ContextNoResolvableKey = "CONTEXT_NO_RESOLVABLE_KEY";
    public const string ContextualArgumentMismatch = "CONTEXTUAL_ARGUMENT_NOT_CONTEXTUAL_IN_ALL_SUBGRAPHS";

    public const string CostOnInterfaceField = "COST_APPLIED_TO_INTERFACE_FIELD";
    public const string ListSizeOnNonList = "LIST_SIZE_APPLIED_TO_NON_LIST";
    public const string ListSizeInvalidAssumedSize = "LIST_SIZE_INVALID_ASSUMED_SIZE";
    public const string ListSizeInvalidSizedField = "LIST_SIZE_INVALID_SIZED_FIELD";
    public const string ListSizeInvalidSlicingArgument = "LIST_SIZE_INVALID_SLICING_ARGUMENT";

    public const string Unsatisfiable = "SATISFIABILITY_ERROR";
    public const string MismatchedRuntimeTypes = "SHAREABLE_HAS_MISMATCHED_RUNTIME_TYPES";

    /// <summary>A warning: an external composer's supergraph lacks a service that it was sent.</summary>
    public const string ServiceNotInSupergraph = "SERVICE_NOT_IN_SUPERGRAPH";

    /// <summary>
    /// A warning: a service's own directive has the name of one that hides or protects, and does neither.
    /// </summary>
    public const string DirectiveNotImported = "DIRECTIVE_NOT_IMPORTED";

    /// <summary>A warning: an <c>@override</c> names a service that the graph does not have.</summary>
    public const string OverrideSourceUnknown = "FROM_SUBGRAPH_DOES_NOT_EXIST";

    /// <summary>A warning: one service has several <c>@interfaceObject</c>s that stand for the same object.</summary>
    public const string OverlappingInterfaceObjects = "OVERLAPPING_INTERFACE_OBJECTS";

    /// <summary>
    /// A warning: a <c>@listSize</c> sizes a field that some service lacks, so the supergraph leaves that out.
    /// </summary>
    public const string SizedFieldDropped = "SIZED_FIELD_DROPPED";

    /// <summary>A warning: an access directive stands on a built-in scalar, which no supergraph declares.</summary>
    public const string AccessOnBuiltInScalar = "ACCESS_ON_BUILT_IN_SCALAR";

    /// <summary>
    /// A warning: an <c>@override</c> with a label is on a type to which nothing in its service leads.
    /// </summary>
    public const string OverrideLabelUnreachable = "OVERRIDE_LABEL_UNREACHABLE";

    /// <summary>A warning: a field set selects from a type that has no field left in its service.</summary>
    public const string FieldSetOnEmptiedType = "FIELD_SET_ON_EMPTIED_TYPE";

    public static string RootUsed(OperationType operation) => $"ROOT_{operation.Keyword().ToUpperInvariant()}_USED";

    // @key, @requires and @provides share their faults, and each has its own code for them.
    public static string InvalidFields(string directive) => For(directive, "INVALID_FIELDS");

    public static string InvalidFieldsType(string directive) => For(directive, "INVALID_FIELDS_TYPE");

    public static string FieldsHaveArguments(string directive) => For(directive, "FIELDS_HAS_ARGS");

    public static string DirectiveInFields(string directive) => For(directive, "DIRECTIVE_IN_FIELDS_ARG");

    public static string FieldsMissingExternal(string directive) => For(directive, "FIELDS_MISSING_EXTERNAL");

    public static string UnsupportedOnInterface(string directive) => For(directive, "UNSUPPORTED_ON_INTERFACE");

    private static string For(string directive, string fault) => $"{directive.ToUpperInvariant()}_{fault}";
}
