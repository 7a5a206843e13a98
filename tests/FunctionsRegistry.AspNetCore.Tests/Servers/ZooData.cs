using System.Diagnostics.CodeAnalysis;

namespace FunctionsRegistry.AspNetCore.Tests.Servers;

/// <summary>
/// The resolvers of the zoo's schema for the .NET servers. They answer as the graphql-js server does.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "The servers bind fields to instance members.")]
[SuppressMessage("Style", "IDE0060", Justification = "The servers bind arguments to parameters.")]
public static class ZooData
{
    public enum State
    {
        Open,
        Quarantined,
    }

    public interface IPet
    {
        string Id { get; }
    }

    public sealed record Cat(string Id) : IPet;

    public sealed record LabRat(string Id) : IPet;

    public sealed class Filter
    {
        public string? Text { get; set; }

        public bool? Audited { get; set; }
    }

    public sealed class Query
    {
        public string Name() => "Zoo";

        public int Salary() => 9;

        public IPet Pet() => new LabRat("r");

        public IPet[] Pets() => [new Cat("c"), new LabRat("r")];

        public State State() => ZooData.State.Quarantined;

        public string Search(Filter? filter, State? state, bool? includeDead) =>
            $"{filter?.Text}{state?.ToString().ToUpperInvariant()}";

        public Query Self() => this;

        public string? Broken() => throw new InvalidOperationException("Cannot read salary of LabRat.");
    }

    public sealed class Mutation
    {
        public string Rename(string to) => to;

        public bool Dismiss() => true;
    }
}
