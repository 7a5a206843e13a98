using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Cli.Remote;

/// <summary>A success, or a report that refuses (422).</summary>
internal sealed record ApiAnswer(HttpStatusCode Status, byte[] Bytes)
{
    /// <summary>A newer registry may say more than this tool knows.</summary>
    private static readonly JsonSerializerOptions Lenient = new(ApiJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip,
    };

    public bool IsCreated => Status == HttpStatusCode.Created;

    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonObject Json => field ??= As<JsonObject>();

    /// <summary>A property of the body as text. Null when it is absent.</summary>
    public string? this[string name] => Json[name]?.ToString();

    /// <summary>An item of a list as the registry's own type.</summary>
    public static T Read<T>(JsonObject item) => Understood(() => item.Deserialize<T>(Lenient));

    public T As<T>() => Understood(() => JsonSerializer.Deserialize<T>(Bytes, Lenient));

    private static T Understood<T>(Func<T?> read)
    {
        try
        {
            return read() ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw Failure.Connection(
                "The answer is not one that a registry gives. Check that FNREG_URL is the registry's address, and that this tool is up to date."
            );
        }
    }
}
