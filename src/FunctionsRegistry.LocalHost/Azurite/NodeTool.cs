using System.ComponentModel;
using System.Diagnostics;

namespace FunctionsRegistry.LocalHost.Azurite;

/// <summary>Starts <c>node</c> or <c>npm</c> from the PATH.</summary>
internal static class NodeTool
{
    public static Process Start(
        string tool,
        IEnumerable<string> arguments,
        string folder,
        params ReadOnlySpan<(string Name, string Value)> variables
    )
    {
        // On Windows npm is a batch file, which only the shell finds.
        var start =
            tool == "npm" && OperatingSystem.IsWindows()
                ? new ProcessStartInfo("cmd", ["/c", tool, .. arguments])
                : new ProcessStartInfo(tool, arguments);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in variables)
            start.Environment[name] = value;

        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception)
        {
            throw new StartupException(
                $"`{tool}` was not found. The local storage emulator, Azurite, needs Node.js 20 or later with npm: install that, or give --storage the connection string of a running one."
            );
        }
    }
}
