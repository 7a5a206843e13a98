using static FunctionsRegistry.Contracts.Operations.Validation.DocumentContext;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// An operation defines exactly the variables that it and its fragments use, each with a type that fits every use.
/// </summary>
internal static class VariableRules
{
    public static void Check(DocumentContext context)
    {
        foreach (var operation in context.Document.Operations)
        {
            var defined = operation.Variables.ToDictionary(variable => variable.Name);
            var used = new HashSet<string>();
            foreach (var definition in DefinitionFacts.Reachable([operation], context.Facts))
            {
                foreach (var use in context.Facts[definition].Variables)
                {
                    if (!context.Spend(1))
                        return;

                    var isFirst = used.Add(use.Name);
                    if (!defined.TryGetValue(use.Name, out var variable) && isFirst)
                        context.Report(
                            use.Position,
                            $"The operation does not define the variable {Quote($"${use.Name}")}."
                        );
                    else if (
                        variable is not null
                        && use.Expected is not null
                        && !IsAllowed(variable, use.Expected, use.HasDefault)
                    )
                        context.Report(
                            use.Position,
                            $"The variable {Quote($"${use.Name}")} has the type `{variable.Type}`, "
                                + $"but `{use.Expected}` is expected here."
                        );
                }
            }

            foreach (var variable in operation.Variables.Where(variable => !used.Contains(variable.Name)))
                context.Report(
                    variable.Position,
                    $"The variable {Quote($"${variable.Name}")} is never used. Use it, or remove it."
                );
        }
    }

    private static bool IsAllowed(InputValueDefinition variable, TypeReference expected, bool placeHasDefault) =>
        Fits(
            variable.Type,
            placeHasDefault || variable.DefaultValue is not (null or NullValue) ? expected.AsNullable() : expected
        );

    private static bool Fits(TypeReference given, TypeReference expected) =>
        (given.IsNonNull || !expected.IsNonNull)
        && (
            given.Item is null || expected.Item is null
                ? given.Item == expected.Item && given.Name == expected.Name
                : Fits(given.Item, expected.Item)
        );
}
