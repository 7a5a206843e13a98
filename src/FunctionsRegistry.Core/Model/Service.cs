using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Model;

/// <summary>A service with its texts at hand. A single graph has one, whose name is empty.</summary>
/// <param name="Parsed">Every step of a request shares this, so the SDL is parsed once at most.</param>
internal sealed record Service(ServiceRecord Record, string Sdl, string? Metadata, Lazy<SchemaDocument> Parsed)
{
    public string Name => Record.Name;

    public string? Url => Record.Url;

    public SchemaDocument Document => Parsed.Value;

    public Service WithUrl(string? url) => this with { Record = Record with { Url = url } };

    public Service WithMetadataOf(Service other) =>
        this with
        {
            Record = Record with { Metadata = other.Record.Metadata },
            Metadata = other.Metadata,
        };
}
