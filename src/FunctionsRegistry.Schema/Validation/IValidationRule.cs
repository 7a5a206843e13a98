using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation;

/// <summary>One rule of the type system. It implements the interface below for what it needs to be shown.</summary>
internal interface IValidationRule;

internal interface ISchemaRule : IValidationRule
{
    void Check(ValidationContext context);
}

internal interface ITypeRule : IValidationRule
{
    void Check(TypeDefinition type, ValidationContext context);
}

/// <summary>
/// Is shown every element: the schema block, directive definitions, types, fields, arguments and enum values.
/// </summary>
internal interface IElementRule : IValidationRule
{
    void Check(in Site site, ValidationContext context);
}
