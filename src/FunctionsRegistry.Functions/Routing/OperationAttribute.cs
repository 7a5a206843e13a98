using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.Routing;

/// <summary>What a route asks of its caller, when that is not one permission.</summary>
internal enum Credential
{
    None,
    Admin,

    /// <summary>A token whose permission depends on what the request asks for.</summary>
    AnyToken,
    CdnToken,
}

/// <summary>
/// Makes an HTTP function a route of the API. It tells callers what they need; the workflow is what enforces it.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OperationAttribute(Credential credential, string summary) : Attribute
{
    public OperationAttribute(Permission permission, string summary)
        : this(Credential.AnyToken, summary) => Permission = permission;

    public Credential Credential => credential;

    public Permission? Permission { get; }

    public string Summary => summary;
}

/// <summary>One of the paths below a catch-all route, which OpenAPI has no way to write as a single path.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class ServesAttribute(string method, string path, string operationId) : Attribute
{
    public string Method => method;

    public string Path => path;

    public string OperationId => operationId;
}
