using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation;

/// <summary>What the rules of one run share.</summary>
internal sealed class ValidationContext
{
    private readonly DiagnosticBag diagnostics;

    public ValidationContext(SchemaModel schema, DiagnosticBag diagnostics)
    {
        this.diagnostics = diagnostics;
        Schema = schema;
        Literals = new LiteralChecker(schema, Members);
    }

    public SchemaModel Schema { get; }

    public MemberIndex Members { get; } = new();

    public LiteralChecker Literals { get; }

    public LiteralChecker PartialLiterals => field ??= new(Schema, Members) { AllowsPartialObjects = true };

    /// <summary>No more errors are kept, so a rule with a long way to go can stop.</summary>
    public bool IsFull => diagnostics.IsFull;

    public void Report(in Site site, string message) => Report(site, site.Element.Position, message);

    public void Report(in Site site, SourcePosition position, string message) =>
        diagnostics.Add(DiagnosticCodes.InvalidGraphQL, site.Coordinate, position, message);
}
