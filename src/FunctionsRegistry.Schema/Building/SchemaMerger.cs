using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Building;

/// <summary>
/// Folds a document's extensions into its definitions. What cannot be merged is reported and left out.
/// </summary>
internal static class SchemaMerger
{
    public static SchemaModel Merge(SchemaDocument document, DiagnosticBag diagnostics)
    {
        var types = MergeTypes(document.Types, diagnostics);
        return new SchemaModel(
            MergeSchemaBlocks(document.SchemaBlocks, types, diagnostics),
            KeepDirectives(document.Directives, diagnostics),
            types
        );
    }

    private static ImmutableArray<TypeDefinition> MergeTypes(
        ImmutableArray<TypeDefinition> written,
        DiagnosticBag diagnostics
    )
    {
        var definitions = new NameMap<TypeDefinition>(written.Length);
        foreach (var type in written)
        {
            if (type.IsExtension)
                continue;
            if (BuiltIns.IsScalar(type.Name) && type.Kind != TypeKind.Scalar)
                Report(
                    type,
                    $"`{type.Name}` is a built-in scalar, so it cannot be {type.Kind.WithArticle()}. Rename it.",
                    diagnostics
                );
            else if (!definitions.TryAdd(type.Name, type))
                Report(type, DefinedTwice(definitions.Find(type.Name)!, type), diagnostics);
        }

        if (written.Any(static type => type.IsExtension))
            Extend(definitions, written, diagnostics);

        // Some tools print the built-in types along with a schema's own.
        return Without(definitions, written, static type =>
            BuiltIns.IsScalar(type.Name) || BuiltIns.IsIntrospectionType(type.Name)
        );
    }

    private static string DefinedTwice(TypeDefinition first, TypeDefinition second) =>
        $"The type `{first.Name}` is defined twice{Wording.FirstAt(first)}"
        + (
            first.Kind == second.Kind
                ? $". Remove one, or write `extend {first.Kind.Keyword()}`."
                : $", as {first.Kind.WithArticle()} and as {second.Kind.WithArticle()}. Remove or rename one."
        );

    private static void Extend(
        NameMap<TypeDefinition> definitions,
        ImmutableArray<TypeDefinition> written,
        DiagnosticBag diagnostics
    )
    {
        var extended = new NameMap<List<TypeDefinition>>();
        foreach (var extension in written)
        {
            if (!extension.IsExtension || DefinitionOf(extension, definitions, diagnostics) is not { } definition)
                continue;
            if (extended.Find(extension.Name) is { } parts)
                parts.Add(extension);
            else
                extended.Add(extension.Name, [definition, extension]);
        }

        foreach (var (name, parts) in extended.Entries)
            definitions.Replace(name, Combine(parts));
    }

    private static TypeDefinition? DefinitionOf(
        TypeDefinition extension,
        NameMap<TypeDefinition> definitions,
        DiagnosticBag diagnostics
    )
    {
        if (definitions.Find(extension.Name) is not { } definition)
            Report(
                extension,
                $"`{extension.Name}` is extended but never defined. Define it, or remove `extend`.",
                diagnostics
            );
        else if (definition.Kind != extension.Kind)
            Report(
                extension,
                $"`{extension.Name}` is {definition.Kind.WithArticle()}, but is extended as "
                    + $"{extension.Kind.WithArticle()}. Write `extend {definition.Kind.Keyword()}`.",
                diagnostics
            );
        else
            return definition;
        return null;
    }

    /// <summary>Most documents have nothing to merge or drop, and keep their list.</summary>
    private static ImmutableArray<T> Without<T>(
        NameMap<T> definitions,
        ImmutableArray<T> written,
        Func<T, bool> isDropped
    )
        where T : Element
    {
        if (definitions.Count == written.Length && !written.Any(isDropped))
            return written;

        var kept = ImmutableArray.CreateBuilder<T>(definitions.Count);
        foreach (var definition in definitions)
            if (!isDropped(definition))
                kept.Add(definition);
        return kept.DrainToImmutable();
    }

    private static TypeDefinition Combine(List<TypeDefinition> parts) =>
        parts[0] with
        {
            Directives = Concat(parts, part => part.Directives),
            Interfaces = Concat(parts, part => part.Interfaces),
            Fields = Concat(parts, part => part.Fields),
            InputFields = Concat(parts, part => part.InputFields),
            EnumValues = Concat(parts, part => part.EnumValues),
            UnionMembers = Concat(parts, part => part.UnionMembers),
        };

    private static ImmutableArray<T> Concat<T>(
        List<TypeDefinition> parts,
        Func<TypeDefinition, ImmutableArray<T>> itemsOf
    )
    {
        var all = new ItemBuffer<T>();
        foreach (var part in parts)
            foreach (var item in itemsOf(part))
                all.Add(item);
        return all.ToImmutable();
    }

    private static ImmutableArray<DirectiveDefinition> KeepDirectives(
        ImmutableArray<DirectiveDefinition> written,
        DiagnosticBag diagnostics
    )
    {
        var definitions = new NameMap<DirectiveDefinition>(written.Length);
        foreach (var directive in written)
            if (!definitions.TryAdd(directive.Name, directive))
                Report(
                    directive,
                    $"The directive `@{directive.Name}` is defined "
                        + $"twice{Wording.FirstAt(definitions.Find(directive.Name)!)}. Remove one.",
                    diagnostics
                );
        return Without(definitions, written, RestatesBuiltIn);
    }

    /// <summary>
    /// A copy of a built-in directive, from whichever edition of the spec, says nothing. One that allows more must
    /// stay.
    /// </summary>
    private static bool RestatesBuiltIn(DirectiveDefinition directive) =>
        BuiltIns.Directives.Find(directive.Name) is { } builtIn && Restates(directive, builtIn);

    private static bool Restates(DirectiveDefinition directive, DirectiveDefinition builtIn) =>
        !directive.IsRepeatable
        && (builtIn.Locations | DirectiveLocations.DirectiveDefinition).HasFlag(directive.Locations)
        && directive.Arguments.All(argument => builtIn.Arguments.Find(argument.Name)?.Type.Name == argument.Type.Name);

    private static SchemaBlock MergeSchemaBlocks(
        ImmutableArray<SchemaBlock> blocks,
        ImmutableArray<TypeDefinition> types,
        DiagnosticBag diagnostics
    )
    {
        if (blocks is [{ IsExtension: false, Roots: var given } only] && IsInOrder(given))
            return only;

        var definitions = blocks.RemoveAll(block => block.IsExtension);
        foreach (var repeated in definitions.Skip(1))
            Report(
                repeated,
                $"`schema` is defined twice{Wording.FirstAt(definitions[0])}. Remove one, or write `extend schema`.",
                diagnostics
            );

        SchemaBlock[] parts = [.. definitions.Take(1), .. blocks.Where(block => block.IsExtension)];
        var roots = new SortedList<OperationType, RootOperation>();
        foreach (var root in parts.SelectMany(part => part.Roots))
            if (!roots.TryAdd(root.Operation, root))
                diagnostics.Add(
                    DiagnosticCodes.InvalidGraphQL,
                    "schema",
                    root.Position,
                    $"The {root.Operation.Keyword()} root is given twice. Remove one."
                );

        if (definitions.IsEmpty)
            foreach (var operation in Keywords.Operations)
                if (types.Find(operation.DefaultRootName()) is { } type)
                    roots.TryAdd(operation, new RootOperation(operation, type.Name, type.Position));

        return (parts.FirstOrDefault() ?? new SchemaBlock()) with
        {
            IsExtension = false,
            Roots = [.. roots.Values],
            Directives = [.. parts.SelectMany(part => part.Directives)],
        };
    }

    private static bool IsInOrder(ImmutableArray<RootOperation> roots)
    {
        for (var i = 1; i < roots.Length; i++)
            if (roots[i - 1].Operation >= roots[i].Operation)
                return false;
        return true;
    }

    private static void Report(Element element, string message, DiagnosticBag diagnostics) =>
        diagnostics.Add(DiagnosticCodes.InvalidGraphQL, new Site(element).Coordinate, element.Position, message);
}
