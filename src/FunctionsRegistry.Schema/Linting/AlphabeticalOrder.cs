using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>The order of a dictionary: case does not count, and <c>_</c> and digits come before letters.</summary>
internal static class AlphabeticalOrder
{
    /// <summary>Reports each element that belongs before the one above it.</summary>
    public static void Require(ReadOnlySpan<Element> elements, TypeDefinition? parent, LintContext context)
    {
        Element? above = null;
        foreach (var element in elements)
        {
            var site = new Site(element, parent);
            if (context.Schema.Specs.Define(site))
                continue;
            if (above is not null && Compare(element.Name, above.Name) < 0)
                context.Report(
                    site,
                    $"`{site.Coordinate}` is out of alphabetical order.",
                    $"Put it before `{above.Name}`."
                );
            above = element;
        }
    }

    private static int Compare(string left, string right)
    {
        for (var i = 0; i < Math.Min(left.Length, right.Length); i++)
            if (Rank(left[i]) - Rank(right[i]) is not 0 and var difference)
                return difference;
        return left.Length - right.Length;
    }

    private static int Rank(char character) => character == '_' ? 0 : char.ToLowerInvariant(character);
}
