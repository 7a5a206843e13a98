using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Contracts.Guard.Introspection;

/// <param name="Subject">The element described; for a field that works on any object, the object's type.</param>
/// <param name="BuiltIn">What the field would have answered had it not been replaced.</param>
/// <param name="State"><see cref="GuardCaller.State"/>.</param>
internal sealed record CustomFieldCall(
    ElementHandle? Subject,
    JsonObject Arguments,
    Func<object?> BuiltIn,
    object? State
);

/// <summary>Fields that a library user has added to introspection, or replaced in it. Immutable.</summary>
internal sealed record CustomIntrospection
{
    /// <summary>Stands for the query root, where an introspection type's name is expected.</summary>
    public const string EntryPoints = "(query)";

    /// <summary>Stands for every object.</summary>
    public const string AnyObject = "(object)";

    public static readonly CustomIntrospection None = new();

    private MetaFields Meta { get; init; } = MetaFields.Standard;

    private ImmutableDictionary<(string Owner, string Field), Func<CustomFieldCall, object?>> Resolvers { get; init; } =
    [];

    /// <param name="owner">
    /// An introspection type such as <c>__Field</c>, <see cref="EntryPoints"/> or <see cref="AnyObject"/>.
    /// </param>
    /// <param name="sdl">One field's definition, such as <c>cost(size: Int = 1): Int</c>.</param>
    /// <param name="resolve">
    /// Gives a scalar, an <see cref="ElementHandle"/> or a coordinate, a list of those, or null.
    /// </param>
    /// <exception cref="ArgumentException">The field cannot be added, and the message says why.</exception>
    public CustomIntrospection With(string owner, string sdl, Func<CustomFieldCall, object?> resolve)
    {
        var field = Parse(sdl);
        if (owner is EntryPoints or AnyObject && (!MetaFields.IsMeta(field.Name) || field.Name == MetaFields.Typename))
            throw new ArgumentException(
                $"The name of `{field.Name}` must start with `__`, so that no field of the schema can have it, "
                    + "and cannot be `__typename`.",
                nameof(sdl)
            );
        if (owner is not (EntryPoints or AnyObject) && IntrospectionTypes.Find(owner)?.Kind != TypeKind.Object)
            throw new ArgumentException(
                $"`{owner}` is not one of __Schema, __Type, __Field, __InputValue, __EnumValue and __Directive.",
                nameof(owner)
            );
        if (owner is not (EntryPoints or AnyObject) && MetaFields.IsMeta(field.Name))
            throw new ArgumentException(
                $"The name of `{field.Name}` cannot start with `__`, since introspection lists it.",
                nameof(sdl)
            );

        return this with
        {
            Resolvers = Resolvers.SetItem((owner, field.Name), resolve),
            Meta = owner switch
            {
                EntryPoints => Meta with { OfQuery = Put(Meta.OfQuery, field) },
                AnyObject => Meta with { OfAnyObject = Put(Meta.OfAnyObject, field) },
                _ => Meta with
                {
                    Types =
                    [
                        .. Meta.Types.Select(type =>
                            type.Name == owner ? type with { Fields = Put(type.Fields, field) } : type
                        ),
                    ],
                },
            },
        };
    }

    /// <summary>An entry point that is turned off does not exist, and gets the error of any unknown field.</summary>
    public MetaFields MetaFieldsFor(IntrospectionAccess access) =>
        Meta with
        {
            OfQuery = Meta.OfQuery.RemoveAll(field =>
                (field.Name == IntrospectionTypes.SchemaField.Name && !access.Schema)
                || (field.Name == IntrospectionTypes.TypeField.Name && !access.Type)
            ),
        };

    public Func<CustomFieldCall, object?>? FindResolver(string objectType, string field) =>
        Resolvers.IsEmpty ? null
        : MetaFields.IsMeta(field)
            ? Resolvers.GetValueOrDefault((AnyObject, field)) ?? Resolvers.GetValueOrDefault((EntryPoints, field))
        : Resolvers.GetValueOrDefault((objectType, field));

    private static ImmutableArray<FieldDefinition> Put(ImmutableArray<FieldDefinition> fields, FieldDefinition field) =>
        fields.Find(field.Name) is { } replaced ? fields.Replace(replaced, field) : fields.Add(field);

    private static FieldDefinition Parse(string sdl)
    {
        if (SchemaParser.Parse($"type T {{ {sdl}\n}}").Value is not { Types: [{ Fields: [var field] }] })
            throw new ArgumentException(
                $"`{sdl}` is not the definition of one field, such as `cost: Int`.",
                nameof(sdl)
            );
        if (!BuiltIns.IsScalar(field.Type.Name) && IntrospectionTypes.Find(field.Type.Name) is null)
            throw new ArgumentException(
                $"`{field.Name}` must return a built-in scalar or an introspection type, or a list of them.",
                nameof(sdl)
            );

        var literals = new LiteralChecker(new SchemaModel(new SchemaBlock(), [], []), new MemberIndex());
        foreach (var argument in field.Arguments)
            if (
                !BuiltIns.IsScalar(argument.Type.Name)
                || (argument.DefaultValue is { } value && literals.FindFault(value, argument.Type) is not null)
            )
                throw new ArgumentException(
                    $"The argument `{argument.Name}` must be a built-in scalar or a list of them, "
                        + "with a default that fits.",
                    nameof(sdl)
                );
        return field;
    }
}
