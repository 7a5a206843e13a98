using System.Net;
using System.Text;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>The fields of a posted form. Blank ones count as absent.</summary>
internal sealed class PostedForm(Dictionary<string, StringValues> fields)
{
    public const string ActionField = "do";
    public const string KeyField = "formKey";

    private const int MaxBytes = 256 << 10;

    /// <summary>A button's own value comes after the form's, and wins.</summary>
    public string? Action => Text(ActionField);

    public static async Task<PostedForm> ReadAsync(HttpRequest request)
    {
        var body = new byte[MaxBytes + 1];
        var length = await request.Body.ReadAtLeastAsync(
            body,
            body.Length,
            throwOnEndOfStream: false,
            request.HttpContext.RequestAborted
        );
        return length <= MaxBytes
            ? new PostedForm(QueryHelpers.ParseQuery(Encoding.UTF8.GetString(body, 0, length)))
            : throw new Refusal(
                HttpStatusCode.RequestEntityTooLarge,
                "LIMIT_EXCEEDED",
                $"This form is larger than the limit of {MaxBytes >> 10} KB. Send less, or use the REST API."
            );
    }

    public string? Text(string name) => All(name) is [.., var last] ? last : null;

    public bool Has(string name) => Text(name) is not null;

    public ImmutableArray<string> All(string name) => Filled(fields.GetValueOrDefault(name));

    public ImmutableArray<string> AllStartingWith(string prefix) =>
        Filled(
            fields
                .Where(field => field.Key.StartsWith(prefix, StringComparison.Ordinal))
                .SelectMany(field => field.Value)
        );

    /// <summary>The items of a field that takes several, with commas between them.</summary>
    public ImmutableArray<string> List(string name) => Filled(Text(name)?.Split(',') ?? []);

    public T? Choice<T>(string name)
        where T : struct, Enum => Text(name) is { } text ? Parse<T>(name, text) : null;

    public ImmutableArray<T> Choices<T>(string name)
        where T : struct, Enum => [.. All(name).Select(text => Parse<T>(name, text))];

    private static T Parse<T>(string name, string text)
        where T : struct, Enum =>
        Enum.TryParse<T>(text, ignoreCase: true, out var value) && Enum.IsDefined(value)
            ? value
            : throw Refusal.InvalidField(
                $"{Names.Quote(text)} is not one of the choices for `{name}`. Reload the page and choose again."
            );

    private static ImmutableArray<string> Filled(IEnumerable<string?> values) =>
        [.. values.Select(value => value?.Trim() ?? "").Where(value => value.Length > 0)];
}
