using System.Text.Json;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Reading;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Core.Pipeline.Reading;

/// <summary>One service as a caller sends it.</summary>
/// <param name="Schema">SDL, or any other form of a schema file.</param>
/// <param name="Url">Null keeps the one that the service has.</param>
/// <param name="Metadata">JSON. Null clears what the service has.</param>
internal sealed record ServiceInput(string? Name, string Schema, string? Url = null, string? Metadata = null)
{
    /// <summary>
    /// True for SDL that was made from introspection, and false for a schema that its sender says has lost no marks.
    /// Null lets the text tell.
    /// </summary>
    public bool? WasIntrospected { get; init; }
}

internal enum SubmissionUse
{
    /// <summary>A new service must say where it runs.</summary>
    Publish,

    /// <summary>Nothing is stored, so a new service needs no URL.</summary>
    Check,

    /// <summary>The draft keeps no service but these, under whatever names Hive had for them.</summary>
    Import,
}

/// <summary>The services of a publish or a check, once their names, sizes and syntax have been checked.</summary>
/// <param name="SyntaxErrors">While there are any, the services cannot be applied.</param>
internal sealed record Submission(ImmutableArray<Service> Services, ImmutableArray<Diagnostic> SyntaxErrors)
{
    public const string InvalidUrl = "INVALID_URL";

    /// <summary>Empty for a single graph.</summary>
    public ImmutableArray<string> ServiceNames =>
        [.. Services.Select(service => service.Name).Where(name => name.Length > 0)];

    /// <param name="current">
    /// What the services will be applied to. With it, a target that has no room for them refuses them before they are
    /// parsed.
    /// </param>
    public static Submission Read(
        TargetAccess access,
        ImmutableArray<ServiceInput> inputs,
        LimitOptions limits,
        Draft? current = null
    )
    {
        var isSingle = access.Graph.Kind == GraphKind.Single;
        if (inputs.IsEmpty || (isSingle && inputs.Length > 1))
            throw Refusal.InvalidField(
                isSingle
                    ? "A single graph takes one schema. Send it as `sdl`."
                    : "`services` is empty. Send at least one."
            );
        limits.RequireServiceCount(inputs.Length);

        var names = inputs.Select(input => isSingle ? "" : ServiceName(access, input.Name)).ToList();
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw Refusal.InvalidField(
                $"The service `{repeated}` is given twice. Send each once; names are compared in lower case."
            );

        var services = inputs.Zip(names, (input, name) => ReadService(input, name, limits)).ToList();
        if (current is not null)
            limits.RequireRoom(current, services.Aggregate(current, (draft, service) => draft.With(service)));

        var errors = new DiagnosticBag();
        HashSet<string> sharedNames = [];
        return new Submission(
            [.. services.Select(service => Parse(service, limits, sharedNames, errors))],
            errors.ToImmutable()
        );
    }

    public Draft ApplyTo(Draft before, LimitOptions limits, SubmissionUse use)
    {
        var draft = use == SubmissionUse.Import ? before with { Services = Draft.Empty.Services } : before;
        foreach (var service in Services)
            draft = draft.With(Completed(service, draft.Services.GetValueOrDefault(service.Name), use));
        return limits.RequireRoom(before, draft);
    }

    /// <summary>The name of a federation graph's service, which the caller may change.</summary>
    public static string ServiceName(TargetAccess access, string? given)
    {
        var name = string.IsNullOrEmpty(given)
            ? throw Refusal.BadRequest(Omission.ServiceName(access.Graph.Name))
            : Names.Service(given);
        access.Caller.RequireService(name);
        return name;
    }

    private static Service ReadService(ServiceInput input, string name, LimitOptions limits)
    {
        var file = SchemaFile.ToSdl(input.Schema, limits.Depth);
        var sdl = limits.RequireSchemaSize(file.Value ?? throw Refusal.BadRequest(file.Errors[0]));
        var metadata = input.Metadata is null
            ? null
            : ValidJson(limits.RequireSchemaSize(input.Metadata, "The metadata"));
        var url = name.Length > 0 && !string.IsNullOrEmpty(input.Url) ? ValidUrl(input.Url) : null;
        var isIntrospected = input.WasIntrospected
            ?? (sdl != input.Schema && input.Schema.Contains("\"__schema\"", StringComparison.Ordinal));
        var record = new ServiceRecord(
            name,
            url,
            Content.HashOf(sdl),
            Fingerprint: "",
            metadata is null ? null : Content.HashOf(metadata)
        )
        {
            FromIntrospection = isIntrospected,
        };
        return new Service(record, sdl, metadata, new(() => StoredSchema.Parse(sdl)));
    }

    /// <returns>The service with its document and its fingerprint, if it parses.</returns>
    private static Service Parse(Service service, LimitOptions limits, HashSet<string> names, DiagnosticBag errors)
    {
        var parsed = SchemaParser.Parse(service.Sdl, limits.Depth, names);
        foreach (var error in parsed.Errors)
        {
            if (error.Code == DiagnosticCodes.LimitExceeded)
                throw Refusal.BadRequest(error);
            errors.Add(error with { Services = service.Name.Length > 0 ? [service.Name] : [] });
        }

        if (parsed.Value is not { } document)
            return service;
        var fingerprint = Content.HashOf(SchemaPrinter.Print(SchemaSorter.Sort(document)));
        return service with { Record = service.Record with { Fingerprint = fingerprint }, Parsed = new(document) };
    }

    /// <summary>Fills in what the caller left out from the service that this one replaces.</summary>
    private static Service Completed(Service service, Service? replaced, SubmissionUse use)
    {
        var isNewService = replaced is null && service.Name.Length > 0;
        if (isNewService && use != SubmissionUse.Import)
            Names.NewService(service.Name);

        var url = service.Url ?? replaced?.Url;
        if (url is null && service.Name.Length > 0 && use != SubmissionUse.Check)
            throw Refusal.BadRequest(Omission.ServiceUrl(service.Name));

        // A check sends no metadata, which must not read as taking it away.
        if (use == SubmissionUse.Check && service.Metadata is null && replaced is not null)
            service = service.WithMetadataOf(replaced);
        return service.WithUrl(url);
    }

    /// <summary>Only gateways call this address, so any scheme and any host will do.</summary>
    public static string ValidUrl(string url) =>
        url.Length <= 2000
        && !url.Any(char.IsControl)
        && Uri.TryCreate(url, UriKind.Absolute, out var parsed)
        && url.StartsWith(parsed.Scheme + ":/", StringComparison.OrdinalIgnoreCase)
            ? url
            : throw Refusal.BadRequest(
                InvalidUrl,
                "`url` must be an absolute URL of at most 2000 characters, such as https://orders.example.com/graphql."
            );

    private static string ValidJson(string metadata)
    {
        try
        {
            using var _ = JsonDocument.Parse(metadata);
            return metadata.Trim();
        }
        catch (JsonException error)
        {
            throw Refusal.BadRequest(
                "INVALID_JSON",
                $"`metadata` is not valid JSON (line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}). Mend it, or leave it out."
            );
        }
    }
}
