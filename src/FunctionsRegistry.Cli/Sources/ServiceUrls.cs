using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Sources;

/// <summary><c>--url</c>: where gateways reach each service.</summary>
internal static class ServiceUrls
{
    public static Option<string[]> Option() =>
        new("--url")
        {
            Description = "Where gateways reach the service; name=URL for each of several.",
            HelpName = "URL",
        };

    public static List<LocalService> Apply(List<LocalService> services, string[] urls)
    {
        foreach (var given in urls.Where(url => url.Length > 0))
        {
            var (name, url) =
                given.Split('=', 2) is [var before, var after] && !before.Contains(':')
                    ? (before, after)
                    : (null, given);
            var index =
                name is not null
                    ? services.FindIndex(service => name.Equals(service.Name, StringComparison.OrdinalIgnoreCase))
                : services.Count == 1 ? 0
                : throw Failure.Usage(
                    $"There are several services. Say whose address it is: --url {services[0].Name}=URL."
                );
            if (index < 0)
                throw Failure.Usage($"`--url` names the service {Names.Quote(name!)}, which is not among those given.");
            services[index] = services[index] with { Url = url };
        }

        return services;
    }

    public static void WarnOfMissing(Invocation run, List<LocalService> services)
    {
        if (
            services.Where(service => service.Url is null).Select(service => service.Name).ToList()
            is [var first, ..] names
        )
            run.Terminal.Warn(
                $"No URL is known for {string.Join(", ", names.Take(10))}{(names.Count > 10 ? " and others" : "")}. A gateway needs one: pass --url {first}=URL."
            );
    }
}
