using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation;

/// <summary>Puts the services in one order, whatever order they came in. Everything later follows it.</summary>
internal static class ServiceList
{
    public static List<Subgraph> Order(IEnumerable<Subgraph> subgraphs, DiagnosticBag errors)
    {
        var services = subgraphs
            .OrderBy(service => service.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(service => service.Name, StringComparer.Ordinal)
            .ThenBy(service => service.Sdl, StringComparer.Ordinal)
            .ToList();
        if (services.Count == 0)
            errors.Add(
                new Diagnostic(CompositionCodes.NoQueries, "There are no services to compose. Give at least one.")
            );

        var names = new HashSet<string>();
        foreach (var name in services.Select(service => service.Name))
        {
            var fault =
                string.IsNullOrWhiteSpace(name) ? "A service has no name. Give it one."
                : name == "_" ? "Gateways reserve the service name `_`. Choose another."
                : !names.Add(name) ? $"Two services are named `{name}`. Rename one."
                : null;
            if (fault is not null)
                errors.Add(new Diagnostic(CompositionCodes.InvalidSubgraphName, fault) { Services = [name ?? ""] });
        }

        return services;
    }
}
