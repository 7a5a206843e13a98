using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>What the console needs of the app that serves it.</summary>
/// <param name="Origin">The registry's address as its callers reach it, without a closing slash.</param>
/// <param name="CdnUrl">Of a target, or of one of its contracts.</param>
/// <param name="Explain">Says what a visitor may be told of an exception.</param>
internal sealed record ConsoleHost(
    string Origin,
    Func<Target, string?, string> CdnUrl,
    Func<Exception, Refusal> Explain
);
