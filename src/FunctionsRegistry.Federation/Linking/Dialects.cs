using System.Text;
using FunctionsRegistry.Federation.Linking.Rules;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.Linking;

/// <summary>The services of a graph mostly copy one <c>@link</c>, so those that do share its dialect.</summary>
internal sealed class Dialects
{
    private static readonly ILinkRule[] Rules = [new UnknownVersionRule(), new UnknownImportRule()];

    private readonly Dictionary<string, Dialect> byLinks = [];
    private readonly StringBuilder text = new();

    public Dialect Read(ImmutableArray<SchemaBlock> blocks, DiagnosticBag errors)
    {
        // A link knows its position, for errors, so it is the same only where it stands in the same place.
        text.Clear();
        foreach (var block in blocks)
            foreach (var directive in block.Directives)
                text.Append(directive.Position.Line)
                    .Append(':')
                    .Append(directive.Position.Column)
                    .AppendDirective(directive)
                    .Append('\n');

        var links = text.ToString();
        if (byLinks.TryGetValue(links, out var dialect))
            return dialect;

        // Faulty links are read anew each time, so that every service is told.
        dialect = Dialect.Of(LinkReader.Read(blocks, errors));
        foreach (var rule in Rules)
            rule.Check(dialect, errors);
        if (!errors.HasErrors)
            byLinks.Add(links, dialect);
        return dialect;
    }
}
