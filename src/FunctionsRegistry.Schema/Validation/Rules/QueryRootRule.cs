using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>A whole schema has a query root.</summary>
internal sealed class QueryRootRule : ISchemaRule
{
    public void Check(ValidationContext context)
    {
        var definition = context.Schema.Definition;
        if (!definition.Roots.Any(root => root.Operation == OperationType.Query))
            context.Report(
                new Site(definition),
                "The schema has no query root. Define `type Query`, or name another type in `schema { query: ... }`."
            );
    }
}
