using System.CommandLine;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Versions;

/// <summary>The options of every command that adds a version.</summary>
/// <param name="canExpose">Whether the command takes <c>--allow-exposure</c>.</param>
internal sealed class VersionOptions(bool canExpose = true)
{
    private readonly Option<bool> allowExposure = new("--allow-exposure")
    {
        Description = "Go ahead although someone would see or use more. Needs a token that may approve or manage.",
    };

    private readonly Provenance provenance = new();
    private readonly Option<bool> wait = new("--wait")
    {
        Description = "End only once the contracts' artifacts are served.",
    };

    /// <summary>For those of them that let the user refuse breaking changes.</summary>
    public static Option<bool> FailOnBreaking() =>
        new("--fail-on-breaking") { Description = "Refuse breaking changes, instead of only reporting them." };

    public static Option<bool> DryRun() =>
        new("--dry-run") { Description = "Report what would change, and store nothing." };

    public void AddTo(Command command)
    {
        provenance.AddTo(command);
        command.Add(wait);
        if (canExpose)
            command.Add(allowExposure);
        command.WithTarget();
    }

    public bool AllowsExposure(Invocation run) => canExpose && run.Get(allowExposure);

    /// <param name="isFromCheckout">Whether what is sent comes from the commit that is checked out.</param>
    public async Task<ApiAnswer> SendAsync(
        Invocation run,
        string activity,
        ApiRequest request,
        bool isFromCheckout = false
    )
    {
        var (author, commit) = isFromCheckout
            ? await provenance.OfCheckoutAsync(run)
            : await provenance.OfUserAsync(run);
        request = request.With(("allowExposure", AllowsExposure(run)));
        return await run.Terminal.WhileAsync(activity, () =>
            run.Registry.SendAsync(
                request.With(("author", author), ("commit", commit), ("wait", run.Get(wait))) with
                {
                    Repeatable = true,
                }
            )
        );
    }
}
