using FunctionsRegistry.Schema.Validation;
using static FunctionsRegistry.Contracts.Operations.Validation.DocumentContext;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// Operations and fragments have names of their own, and each fragment is defined, used, and not part of itself.
/// </summary>
internal static class DefinitionRules
{
    public static void Check(DocumentContext context)
    {
        var (operations, fragments) = context.Document;
        var names = new HashSet<string>();
        foreach (var operation in operations)
        {
            if (operation.Name is null && operations.Length > 1)
                context.Report(
                    operation.Position,
                    "An operation without a name must be the only one in its document. Name it."
                );
            else if (operation.Name is not null && !names.Add(operation.Name))
                context.Report(operation.Position, $"Two operations are named {Quote(operation.Name)}. Rename one.");
        }

        foreach (var fragment in fragments)
            if (!context.Fragments.TryAdd(fragment.Name, fragment))
                context.Report(fragment.Position, $"Two fragments are named {Quote(fragment.Name)}. Rename one.");

        foreach (var definition in operations.Concat<SyntaxNode>(fragments))
            FindSpreads(definition, context.Facts[definition] = new DefinitionFacts(), context);
        if (fragments.IsEmpty || context.Errors.HasErrors)
            return;

        var used = DefinitionFacts.Reachable(operations, context.Facts);
        foreach (var fragment in fragments.Where(fragment => !used.Contains(fragment)))
            context.Report(
                fragment.Position,
                $"The fragment {Quote(fragment.Name)} is never used. Spread it, or remove it."
            );
        if (Cycles.In(fragments, fragment => context.Facts[fragment].Spreads).FirstOrDefault() is [var first, ..])
            context.Report(
                first.Position,
                $"The fragment {Quote(first.Name)} spreads itself, directly or through others."
            );
    }

    private static void FindSpreads(SyntaxNode node, DefinitionFacts facts, DocumentContext context)
    {
        foreach (var selection in node.Selections)
        {
            if (selection is not FragmentSpread spread)
                FindSpreads(selection, facts, context);
            else if (context.Fragments.TryGetValue(spread.Name, out var fragment))
                facts.Spreads.Add(fragment);
            else
                context.Report(spread.Position, $"The document has no fragment {Quote(spread.Name)}.");
        }
    }
}
