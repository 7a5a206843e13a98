using System.ComponentModel;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Web.Code;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>
/// A page handles the form that was posted to it, if any; then, unless that redirected, it loads what it shows and
/// renders once.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ConsolePage : Part
{
    /// <summary>
    /// Made here and not registered, since naming it at start-up would load the console on every instance.
    /// </summary>
    private protected SdlLines Lines => ActivatorUtilities.CreateInstance<SdlLines>(Services);

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    public sealed override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        try
        {
            if (Visit.Form is { } form)
                await HandleAsync(form);
            if (Visit.Redirection is null)
                await LoadAsync();
        }
        catch (OperationCanceledException)
        {
            // The renderer would take a storage timeout for a component that has nothing more to do.
            throw Outage.Refusal();
        }

        if (Visit.Redirection is null)
            StateHasChanged();
    }

    private protected virtual Task LoadAsync() => Task.CompletedTask;

    private async Task HandleAsync(PostedForm form)
    {
        var handler = PageCatalog
            .ActionsOf(GetType())
            .FirstOrDefault(candidate => candidate.Action == form.Action)
            .Method
            ?? throw Refusal.BadRequest("UNKNOWN_FORM", "This page has no such form. Reload it and try again.");
        try
        {
            await handler.CreateDelegate<Func<PostedForm, Task>>(this)(form);
        }
        catch (Refusal refusal)
        {
            Visit.Refusal = refusal;
        }
    }
}
