namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>What the OpenAPI document says of a function, beyond the route and method that its trigger gives.</summary>
/// <param name="Needs">
/// A permission, <see cref="Admin"/>, <see cref="AnyToken"/>, <see cref="AnyCdnToken"/>, or null for no token.
/// </param>
internal sealed record Operation(string Function, string? Needs, string Summary, params Reply[] Replies)
{
    public const string Admin = "admin";
    public const string AnyToken = "token";
    public const string AnyCdnToken = "CDN key";

    public Shape? Body { get; init; }

    /// <summary>The body may also be a schema file.</summary>
    public bool TakesFile { get; init; }

    public ImmutableArray<Parameter> Parameters { get; init; } = [];

    /// <summary>The paths that a catch-all route serves, which OpenAPI has no way to write as one.</summary>
    public ImmutableArray<string> Paths { get; init; } = [];
}

/// <param name="Text">Media types that the answer has instead of JSON, or besides it.</param>
internal sealed record Reply(int Status, string Meaning, Shape? Json = null, params string[] Text);

internal sealed record Parameter(string Name, string Type, string Meaning, string In = "query");

/// <summary>
/// A JSON body, described by the types that it is read into or written from. Several parts are merged into one object.
/// </summary>
internal sealed record Shape(string? Name, ImmutableArray<Type> Parts, bool IsPage = false)
{
    /// <summary>The parts are forms that the body may take, and are not merged.</summary>
    public bool IsChoice { get; private init; }

    public static Shape AnyOf(params ImmutableArray<Type> forms) => new(null, forms) { IsChoice = true };

    public static Shape Of<T>() => new(null, [typeof(T)]);

    public static Shape Merged(string name, params ImmutableArray<Type> parts) => new(name, parts);

    public Shape Paged() => this with { IsPage = true };
}
