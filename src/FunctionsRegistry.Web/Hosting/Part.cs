using System.ComponentModel;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Components;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>
/// A component of the console. Its parameters must be public, so they take only plain values; markup for one of the
/// registry's own types is a static template that returns a <see cref="RenderFragment"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Part : ComponentBase
{
    [CascadingParameter]
    private protected Visit Visit { get; set; } = null!;

    private protected TargetAccess Access =>
        Visit.Access ?? throw new InvalidOperationException("This page is about no target.");

    /// <summary>The address of the target's overview, which its other pages are below.</summary>
    private protected string Here => Paths.Target(Access.Target);

    private protected bool IsFederated => Access.Graph.Kind == GraphKind.Federation;

    /// <summary>For choosing what to offer. The workflows decide what is done.</summary>
    private protected bool Can(Permission permission) => Visit.Caller.Has(permission);

    /// <summary>Promoting and changing an app concern the whole target, so a token for some services may not.</summary>
    private protected bool CanPublishAll => Can(Permission.Publish) && Visit.Caller.HasAllServices;
}
