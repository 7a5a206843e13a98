using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// A subgraph may spell out Federation's directives, as most exporters do, as long as they mean the same.
/// </summary>
internal sealed class RedefinedDirectiveRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var written in document.DistinctDirectives())
        {
            if (dialect.Define(written.Name) is not { } expected)
                continue;

            var complex = written
                .Arguments.Take(expected.Arguments.Length)
                .Select(argument => document.Types.Find(argument.Type.Name))
                .FirstOrDefault(type => type is { Kind: not TypeKind.Scalar });
            if (complex is not null)
                errors.Add(
                    CompositionCodes.TypeDefinitionInvalid,
                    complex.Name,
                    complex.Position,
                    $"`@{written.Name}` is Federation's directive and takes only scalars, "
                        + $"but `{complex.Name}` is {complex.Kind.WithArticle()}. {Advice(dialect)}"
                );
            else if (FindFault(written, expected, dialect) is { } fault)
                errors.Add(
                    CompositionCodes.DirectiveDefinitionInvalid,
                    $"@{written.Name}",
                    written.Position,
                    $"`@{written.Name}` is Federation's directive, but its definition here {fault}. {Advice(dialect)}"
                );
            else if (
                dialect.IsFederation1
                && written.Arguments.Any(argument => argument.Type.Name == "_FieldSet")
                && document.Types.Find("_FieldSet") is null
            )
                errors.Add(
                    DiagnosticCodes.InvalidGraphQL,
                    $"@{written.Name}",
                    written.Position,
                    $"`@{written.Name}` uses the type `_FieldSet`, which is not defined. "
                        + "Add `scalar _FieldSet`, or remove the directive's definition."
                );
        }
    }

    private static string Advice(Dialect dialect) =>
        dialect.IsFederation1
            ? "The schema has no @link to Federation, so it is read as Federation 1. "
                + $"If it is Federation 2, add `extend schema @link(url: \"{Link.ApolloSpecs}/federation/v2.9\", "
                + "import: [...])`, which some printers leave out; else remove the definition."
            : "Remove the definition: it is not needed.";

    private static string? FindFault(DirectiveDefinition written, DirectiveDefinition expected, Dialect dialect)
    {
        var extra = written.Locations & ~expected.Locations;
        if (extra != DirectiveLocations.None)
            return $"allows it on {string.Join(", ", extra.Names())}";
        if (written.IsRepeatable && !expected.IsRepeatable)
            return "makes it repeatable";
        var missing = expected.Arguments.FirstOrDefault(argument =>
            argument.IsRequired && written.Arguments.Find(argument.Name) is null
        );
        if (missing is not null)
            return $"lacks the argument `{missing.Name}`";
        return written
            .Arguments.Select(argument => FindFault(argument, expected.Arguments.Find(argument.Name), dialect))
            .FirstOrDefault(fault => fault is not null);
    }

    private static string? FindFault(InputValueDefinition written, InputValueDefinition? expected, Dialect dialect)
    {
        if (expected is null)
            return $"has the unknown argument `{written.Name}`";

        // Libraries that cannot declare a scalar write String in its place, and those of Federation 1 often leave out
        // the `!`.
        var standsForScalar = !BuiltIns.IsScalar(expected.Type.Name) && BuiltIns.IsScalar(written.Type.Name);
        var isStrictEnough = written.Type.IsNonNull || !expected.Type.IsNonNull || dialect.IsFederation1;
        if (!standsForScalar && !(isStrictEnough && written.Type.AsNullable() == expected.Type.AsNullable()))
            return $"gives `{written.Name}` the type `{written.Type}` instead of `{expected.Type}`";
        return written.Type.IsNonNull || written.DefaultValue == expected.DefaultValue
            ? null
            : $"gives `{written.Name}` the default `{written.DefaultValue ?? NullValue.Instance}` instead of "
                + $"`{expected.DefaultValue ?? NullValue.Instance}`";
    }
}
