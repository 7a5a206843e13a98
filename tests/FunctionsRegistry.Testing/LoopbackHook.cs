using System.Diagnostics;
using System.Reflection;

namespace FunctionsRegistry.Testing;

/// <summary>
/// Lets a published worker call a test's servers on loopback. No setting allows that, on purpose, so
/// <see cref="StartupHook"/> does it from inside the process, once the worker's host has been built.
/// </summary>
public sealed class LoopbackHook : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    /// <summary>The environment variable that turns it on.</summary>
    public const string Switch = "TEST_WORKER_CALLS_LOOPBACK";

    private const string Options =
        "Microsoft.Extensions.Options.IOptions`1[[FunctionsRegistry.Core.Platform.Settings.RegistryOptions, FunctionsRegistry.Core]], Microsoft.Extensions.Options";

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.Extensions.Hosting")
            value.Subscribe(this);
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (value is not { Key: "HostBuilt", Value: { } host })
            return;

        var services = (IServiceProvider)ValueOf(host, "Services");
        var options = ValueOf(services.GetService(Type.GetType(Options, throwOnError: true)!)!, "Value");
        options
            .GetType()
            .GetProperty("IsLocal", BindingFlags.Instance | BindingFlags.NonPublic)!
            .SetValue(options, true);
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    private static object ValueOf(object owner, string property) =>
        owner.GetType().GetProperty(property)!.GetValue(owner)!;
}
