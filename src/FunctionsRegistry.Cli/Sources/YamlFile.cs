using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Schema.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Reads YAML by its nodes, so that a fault can name its line. The line is not shown: it may hold a header's secret.
/// </summary>
internal sealed partial class YamlFile(string name)
{
    private const int MaxDepth = 50;

    public YamlNode Parse(string text)
    {
        try
        {
            // Loading recurses, so the depth is measured first.
            var (events, depth) = (new Parser(new StringReader(text)), 0);
            while (events.MoveNext())
                if ((depth += events.Current!.NestingIncrease) > MaxDepth)
                    throw Fault(events.Current.Start, $"This nests deeper than {MaxDepth} levels.");

            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents.Select(document => document.RootNode).Where(root => !IsNull(root)).ToList() switch
            {
                [var root] => root,
                [] => throw Failure.Usage($"`{name}` is empty."),
                [_, var second, ..] => throw Fault(second, "A second YAML document starts here. Keep one."),
            };
        }
        catch (YamlException error)
        {
            if (FindStrayCharacter(text, error) is { } stray)
                throw stray;

            var end = error.End.Line > error.Start.Line ? $" between here and line {error.End.Line}" : "";
            throw Fault(
                error.Start,
                $"This is not valid YAML{end}: {error.Message.TrimEnd('.')}. Check the indentation, which takes spaces and no tabs, and the quotes."
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw Failure.Usage($"`{name}` is not valid YAML. Check its brackets and quotes.");
        }
    }

    /// <summary>The entries, with those that <c>&lt;&lt;</c> merges in.</summary>
    public OrderedDictionary<string, YamlNode> Map(YamlNode node, string what)
    {
        var (entries, seen) = (
            new OrderedDictionary<string, YamlNode>(),
            new HashSet<YamlNode>(ReferenceEqualityComparer.Instance)
        );
        for (var pending = new Queue<YamlNode>([node]); pending.TryDequeue(out var next);)
        {
            if (!seen.Add(next))
                continue;
            foreach (
                var (key, value) in next as YamlMappingNode
                    ?? throw Fault(next, $"{what} must hold `key: value` lines.")
            )
            {
                if (Text(key, "A key") is not "<<" and var text)
                    entries.TryAdd(text, value);
                else
                    foreach (var merged in value is YamlSequenceNode several ? several.Children : [value])
                        pending.Enqueue(merged);
            }
        }

        return entries;
    }

    public string Text(YamlNode node, string what) =>
        (node as YamlScalarNode)?.Value ?? throw Fault(node, $"{what} must be text.");

    public static bool IsNull(YamlNode node) =>
        node is YamlScalarNode { Style: ScalarStyle.Plain, Value: null or "" or "~" or "null" or "Null" or "NULL" };

    public string Describe(YamlNode node, string message) => Describe(node.Start, message);

    public Failure Fault(YamlNode node, string message) => Fault(node.Start, message);

    public IEnumerable<string> UnknownKeys(OrderedDictionary<string, YamlNode> map, params string[] known) =>
        map.Where(entry => !known.Contains(entry.Key))
            .Select(entry =>
                Describe(
                    entry.Value,
                    $"{Names.Quote(entry.Key)} is ignored. The keys here are {string.Join(", ", known.Select(Names.Quote))}."
                )
            );

    /// <summary>
    /// The parser's own error names neither such a character nor its place, and often stands some lines away.
    /// </summary>
    private Failure? FindStrayCharacter(string text, YamlException error)
    {
        var blamesTab = error.Message.Contains("tab", StringComparison.Ordinal);
        foreach (var (index, line) in text.Split('\n').Index())
        {
            if (StrayPlace().Match(line).Groups["stray"] is not { Success: true, Value: [var character] } found)
                continue;
            var advice =
                character == '\t' && blamesTab
                    ? "It is a tab, and indentation takes spaces."
                    : StrayCharacters.Explain(character);
            if (advice is not null)
                return Fault(
                    new Mark(0, index + 1, found.Index + 1),
                    $"This is not valid YAML, because of the character U+{(int)character:X4}. {advice}"
                );
        }

        return null;
    }

    /// <summary>A fence at the start of a line, or an odd space in its indentation or after its key.</summary>
    [GeneratedRegex(@"\A(?:(?<stray>`)| *(?<stray>[\t\p{Zs}\p{Cf}-[ ]])| *[\w.-]+:(?<stray>[\p{Zs}\p{Cf}-[ ]]))")]
    private static partial Regex StrayPlace();

    private string Describe(Mark at, string message) => $"{name}:{at.Line}:{at.Column}: {message}";

    private Failure Fault(Mark at, string message) => Failure.Usage(Describe(at, message));
}
