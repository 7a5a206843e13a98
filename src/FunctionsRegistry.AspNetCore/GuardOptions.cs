using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.Contracts.Operations;

namespace FunctionsRegistry.AspNetCore;

/// <summary>Sets up the guard. Read once, when the application starts.</summary>
public sealed class GuardOptions
{
    /// <summary>
    /// Required. Gives the server's whole schema as SDL, with its applied directives. Called once, on first use.
    /// Views are cut from it, and it tells the guard which names must not appear in errors.
    /// </summary>
    public Func<IServiceProvider, Task<string>>? Schema { get; set; }

    /// <summary>
    /// Required. Chooses the view of each request; <see cref="SchemaView.Unguarded"/> lets it through untouched.
    /// </summary>
    public Func<HttpContext, SchemaView>? SelectView { get; set; }

    /// <summary>Gives the text of the persisted document with an id, or null if there is none.</summary>
    public Func<string, HttpContext, ValueTask<string?>>? FindPersistedDocument { get; set; }

    /// <summary>Fields to add to introspection, in every view but <see cref="SchemaView.Unguarded"/>.</summary>
    public IntrospectionOptions Introspection { get; } = new();

    /// <summary>The size of a request, operation and variables together. 1 MB by default.</summary>
    public int MaxRequestBytes { get; set; } = GuardEndpoint.DefaultMaxBytes;

    /// <summary>Levels of fields and fragments, or of a value. 100 by default.</summary>
    public int MaxDepth { get; set; } = OperationLimits.Default.MaxDepth;

    /// <summary>
    /// Fields and fragments in a document, with each fragment counted wherever it is spread. 20,000 by default.
    /// </summary>
    public int MaxSelections { get; set; } = OperationLimits.Default.MaxSelections;

    /// <summary>Aliases in a document, counted likewise. 1,000 by default.</summary>
    public int MaxAliases { get; set; } = OperationLimits.Default.MaxAliases;

    /// <summary>How many views are kept built. Those not used lately make room. 100 by default.</summary>
    public int MaxCachedViews { get; set; } = 100;

    internal Dictionary<string, Dictionary<string, object?>> Metadata { get; } = [];

    /// <summary>
    /// Attaches a value to an element, for predicates and resolvers to read from <see cref="SchemaElement.Metadata"/>.
    /// </summary>
    /// <param name="coordinate">
    /// Such as <c>User</c>, <c>User.email</c> or <c>Query.users(first:)</c>. One that the schema lacks fails every
    /// view.
    /// </param>
    public GuardOptions SetMetadata(string coordinate, string key, object? value)
    {
        Metadata.TryAdd(coordinate, []);
        Metadata[coordinate][key] = value;
        return this;
    }
}
