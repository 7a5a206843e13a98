using System.Diagnostics.CodeAnalysis;

namespace FunctionsRegistry.Schema.Diagnostics;

/// <summary>
/// A value, or the errors that explain why there is none. A bad schema is a result, not an exception.
/// </summary>
internal sealed class Result<T>
    where T : class
{
    private Result(T? value, ImmutableArray<Diagnostic> errors) => (Value, Errors) = (value, errors);

    public T? Value { get; }

    public ImmutableArray<Diagnostic> Errors { get; }

    [MemberNotNullWhen(true, nameof(Value))]
    public bool Succeeded => Value is not null;

    public static implicit operator Result<T>(T value) => new(value, []);

    public static implicit operator Result<T>(Diagnostic error) => new(null, [error]);

    public static implicit operator Result<T>(ImmutableArray<Diagnostic> errors) => new(null, errors);

    /// <summary>Runs the next step on the value, or passes the errors on.</summary>
    public Result<TNext> Then<TNext>(Func<T, Result<TNext>> next)
        where TNext : class => Succeeded ? next(Value) : Errors;
}
