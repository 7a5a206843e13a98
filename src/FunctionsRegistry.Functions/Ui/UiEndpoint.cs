using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Web.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Ui;

/// <summary>
/// Hands a request to the console, which is made on first use so that an instance that only serves artifacts never
/// loads Razor.
/// </summary>
internal sealed class UiEndpoint(IServiceProvider services, Faults faults, IOptions<RegistryOptions> options)
{
    private ConsoleApp? console;

    public Task<IResult> HandleAsync(HttpRequest request)
    {
        var links = Api.LinksOf(request, options.Value);
        console ??= ActivatorUtilities.CreateInstance<ConsoleApp>(services);
        return console.HandleAsync(
            request,
            new ConsoleHost(links.Origin, links.Cdn, error => faults.Explain(error, request))
        );
    }
}
