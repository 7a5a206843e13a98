using System.Text.RegularExpressions;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking;

/// <summary>Reads the <c>@link</c> directives of a subgraph or a supergraph.</summary>
internal static partial class LinkReader
{
    /// <summary>Names are looked up link by link.</summary>
    private const int MostLinks = 100;

    public static ImmutableArray<Link> Read(IEnumerable<SchemaBlock> blocks, DiagnosticBag errors)
    {
        var links = new List<Link>();
        var identities = new HashSet<string>();
        foreach (var directive in blocks.SelectMany(block => block.Directives))
        {
            if (directive.Name != "link" || Read(directive, errors) is not { } link)
                continue;
            if (links.Count == MostLinks)
                errors.Add(
                    DiagnosticCodes.LimitExceeded,
                    null,
                    link.Position,
                    $"The schema has more than the limit of {MostLinks} @link directives. Link fewer specs."
                );
            else if (identities.Add(link.Identity) || !link.IsApollos)
                links.Add(link);
            else
                errors.Add(
                    CompositionCodes.InvalidLinkUsage,
                    null,
                    link.Position,
                    $"`{link.Identity}` is linked twice. Put all its imports in one @link."
                );
        }

        return [.. links];
    }

    private static Link? Read(Directive directive, DiagnosticBag errors)
    {
        var url = directive.StringArgument("url");
        var parts = SpecUrl().Match(url ?? "").Groups;
        var version = parts["version"].Success ? Version.Parse(parts["version"].ValueSpan) : null;
        if (
            url is null
            || !parts[0].Success
            || (version is null && url.StartsWith(Link.ApolloSpecs, StringComparison.Ordinal))
        )
        {
            errors.Add(
                url is null ? DiagnosticCodes.InvalidGraphQL : CompositionCodes.InvalidLinkIdentifier,
                null,
                directive.Position,
                "@link needs a `url` that ends in a spec's name and version, such as "
                    + $"\"{Link.ApolloSpecs}/federation/v2.9\", "
                    + $"but has {directive.Argument("url")?.ToString() ?? "none"}."
            );
            return null;
        }

        var identity = parts["identity"].Value;
        var name = identity[(identity.LastIndexOf('/') + 1)..];
        return new Link(url, identity, name, version)
        {
            Prefix = directive.StringArgument("as") ?? name,
            Imports =
            [
                .. directive
                    .ListArgument("import")
                    .Select(item => ReadImport(item, directive, errors))
                    .OfType<Import>(),
            ],
            HasPurpose = directive.Argument("for") is EnumValue,
            Position = directive.Position,
        };
    }

    private static Import? ReadImport(Value item, Directive link, DiagnosticBag errors)
    {
        var (name, alias) = item switch
        {
            StringValue text => (text.Text, text.Text),
            ObjectValue renamed
                when renamed.Fields.All(field => field is { Name: "name" or "as", Value: StringValue }) => (
                renamed.StringField("name"),
                renamed.StringField("as") ?? renamed.StringField("name")
            ),
            _ => (null, null),
        };
        if (name is not null && alias is not null && CanImportAs(name, alias))
            return new Import(name, alias);

        errors.Add(
            CompositionCodes.InvalidLinkUsage,
            null,
            link.Position,
            $"@link cannot import {item}. Write \"@directive\", \"Type\", {{name: \"@directive\", as: "
                + $"\"@other\"}} or {{name: \"Type\", as: \"Other\"}}."
        );
        return null;
    }

    [GeneratedRegex(
        @"^(?<identity>[A-Za-z][A-Za-z0-9+.-]*:[^?#\s]+?)(/v(?<version>[0-9]{1,9}\.[0-9]{1,9}))?/?([?#].*)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex SpecUrl();

    [GeneratedRegex(@"^@?[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex ImportedName();

    /// <summary>Both names must be well formed, and a directive cannot be imported as a type or the reverse.</summary>
    private static bool CanImportAs(string name, string alias) =>
        ImportedName().IsMatch(name) && ImportedName().IsMatch(alias) && (name[0] == '@') == (alias[0] == '@');
}
