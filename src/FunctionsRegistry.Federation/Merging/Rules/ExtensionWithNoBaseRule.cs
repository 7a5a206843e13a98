using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>Some subgraph must define an object that others extend.</summary>
internal sealed class ExtensionWithNoBaseRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        var isOnlyExtended =
            type.Kind == TypeKind.Object
            && !SubgraphRoots.IsRoot(type.Name)
            && type.Declarations.TrueForAll(declared => declared.IsExtension);
        if (isOnlyExtended && !CanBeItsOwnBase(type))
            errors.Report(
                CompositionCodes.ExtensionWithNoBase,
                type.Name,
                type.Declarations,
                $"`{type.Name}` is extended in {type.Declarations.Services()}, but no service defines it. "
                    + "Publish its owner first, or remove `extend` or @extends in one."
            );
    }

    /// <summary>
    /// A type with <c>@extends</c> is written as a definition, and counts as one. In Federation 1 it does so only
    /// beside others like it.
    /// </summary>
    private static bool CanBeItsOwnBase(TypeGroup type) =>
        type.Declarations.TrueForAll(declared => declared.Subgraph.Dialect.IsFederation1)
            ? type.Declarations.Count > 1 && type.Declarations.TrueForAll(declared => declared.HasDefinition)
            : type.Declarations.Exists(declared => declared.HasDefinition && !declared.Subgraph.Dialect.IsFederation1);
}
