using Mono.Cecil;

namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>Finds what a compiled type names, in its signatures, attributes, method bodies and lambdas.</summary>
internal static class CompiledUses
{
    public static IEnumerable<Use> Of(TypeDefinition type) =>
        (
            from mention in MentionsIn(type)
            from named in TypesIn(mention)
            let outermost = Outermost(named)
            where !IsCompilersHelper(outermost, type.Module)
            select new Use(PlaceOf(type), PlaceOf(outermost), $"{type.FullName} uses {outermost.FullName}")
        ).Distinct();

    /// <summary>A type's namespace, or its assembly's name if the namespace does not say whose the type is.</summary>
    private static string PlaceOf(TypeReference type)
    {
        var assembly = type.Scope is ModuleDefinition module ? module.Assembly.Name.Name : type.Scope.Name;
        return type.Namespace.IsWithin(assembly) ? type.Namespace : assembly;
    }

    /// <summary>Anonymous types and generated regular expressions belong to no folder.</summary>
    private static bool IsCompilersHelper(TypeReference type, ModuleDefinition module) =>
        type.Scope == module && !type.Namespace.IsWithin(module.Assembly.Name.Name);

    private static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    /// <summary>Lambdas, iterators and async methods are compiled into nested types, so those count too.</summary>
    private static IEnumerable<object?> MentionsIn(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. ConstraintsOf(type),
            .. type.CustomAttributes,
            .. type.Fields,
            .. type.Fields.SelectMany(field => field.CustomAttributes),
            .. type.Properties.SelectMany(property => property.CustomAttributes),
            .. type.Methods.SelectMany(MentionsIn),
            .. type.NestedTypes.SelectMany(MentionsIn),
        ];

    private static IEnumerable<object?> MentionsIn(MethodDefinition method) =>
        [
            method,
            .. ConstraintsOf(method),
            .. method.CustomAttributes,
            .. method.Parameters.SelectMany(parameter => parameter.CustomAttributes),
            .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
            .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
            .. method.Body?.Instructions.Select(instruction => instruction.Operand) ?? [],
        ];

    private static IEnumerable<TypeReference> ConstraintsOf(IGenericParameterProvider generic) =>
        generic.GenericParameters.SelectMany(parameter => parameter.Constraints, (_, rule) => rule.ConstraintType);

    private static IEnumerable<TypeReference> TypesIn(object? mention) =>
        mention switch
        {
            GenericParameter or FunctionPointerType => [],
            GenericInstanceType type => TypesInAll([type.ElementType, .. type.GenericArguments]),
            TypeSpecification arrayOrReference => TypesIn(arrayOrReference.ElementType),
            TypeReference type => [type],
            GenericInstanceMethod method => TypesInAll([method.ElementMethod, .. method.GenericArguments]),
            MethodReference method => TypesInAll([method.DeclaringType, method.ReturnType, .. method.Parameters]),
            ParameterReference parameter => TypesIn(parameter.ParameterType),
            FieldReference field => TypesInAll([field.DeclaringType, field.FieldType]),

            // An attribute's arguments cannot be read without loading other assemblies. The source shows them.
            CustomAttribute attribute => TypesIn(attribute.Constructor),
            _ => [],
        };

    private static IEnumerable<TypeReference> TypesInAll(IEnumerable<object> mentions) => mentions.SelectMany(TypesIn);
}
