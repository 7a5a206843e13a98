using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diagnostics;

/// <summary>Collects the errors of a phase, and drops those past the number that anyone would read.</summary>
internal sealed class DiagnosticBag
{
    public const int Capacity = 100;

    private readonly List<Diagnostic> errors = [];

    public bool HasErrors => errors.Count > 0;

    public bool IsFull => errors.Count >= Capacity;

    public void Add(Diagnostic error)
    {
        if (!IsFull)
            errors.Add(error);
    }

    public void Add(string code, string? coordinate, SourcePosition position, string message) =>
        Add(new Diagnostic(code, message) { Coordinate = coordinate }.At(position));

    public ImmutableArray<Diagnostic> ToImmutable() => [.. errors];
}
