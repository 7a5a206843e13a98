using System.Diagnostics;
using FunctionsRegistry.Testing;

#pragma warning disable CA1050 // The runtime looks for this very name, outside any namespace.

/// <summary>
/// Name this assembly in <c>DOTNET_STARTUP_HOOKS</c>, and a .NET program prints each assembly that it loads.
/// </summary>
public static class StartupHook
{
    public static void Initialize()
    {
        // The first line loads the console, which the handler must not be the one to do.
        Console.WriteLine("Watching assemblies");
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
            Console.WriteLine($"Loaded {loaded.LoadedAssembly.GetName().Name}");
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
            Console.WriteLine($"Loaded {assembly.GetName().Name}");
        if (Environment.GetEnvironmentVariable(LoopbackHook.Switch) is not null)
            DiagnosticListener.AllListeners.Subscribe(new LoopbackHook());
    }
}
