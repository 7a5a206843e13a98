namespace FunctionsRegistry.Functions.Routing;

/// <summary>The JSON that a route reads. A route with several of these takes any one of them.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal abstract class BodyAttribute(Type type) : Attribute
{
    public Type Type => type;

    /// <summary>The body may be a schema file instead.</summary>
    public bool OrSchemaFile { get; set; }
}

internal sealed class BodyAttribute<T>() : BodyAttribute(typeof(T));
