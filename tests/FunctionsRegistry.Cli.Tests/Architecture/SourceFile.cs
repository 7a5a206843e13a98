using System.Text.RegularExpressions;

namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>A file of the product. It shows what compiling erases: its folder, and whose constants it uses.</summary>
/// <param name="Path">From <c>src</c>, with forward slashes.</param>
internal sealed partial record SourceFile(string Path, string Text)
{
    /// <summary>The namespace that follows from the file's folder.</summary>
    public string Folder => Path[..Path.LastIndexOf('/')].Replace('/', '.');

    public IEnumerable<string> DeclaredNamespaces => Captured(NamespaceLine(), Text);

    public IEnumerable<string> DeclaredTypes => Captured(TypeLine(), Text);

    /// <summary>What the file imports, and the types that it names with some of their namespace.</summary>
    /// <param name="types">The full names of the product's types.</param>
    public IEnumerable<Use> Uses(IReadOnlySet<string> types)
    {
        var imported = Captured(UsingLine(), Text).Select(name => NamespaceOfType(name, types) ?? name);
        var qualified =
            from name in Captured(DottedName(), CommentOrString().Replace(Text, ""))
            from outer in Prefixes(Folder).Append("")
            select NamespaceOfType($"{outer}.{name}".TrimStart('.'), types);
        return imported
            .Concat(qualified)
            .OfType<string>()
            .Distinct()
            .Select(to => new Use(Folder, to, $"{Path} uses {to}"));
    }

    /// <summary>The namespace of the type that a full name starts with, if it starts with one.</summary>
    private static string? NamespaceOfType(string name, IReadOnlySet<string> types) =>
        Prefixes(name).FirstOrDefault(types.Contains) is { } type ? type[..type.LastIndexOf('.')] : null;

    private static IEnumerable<string> Prefixes(string name)
    {
        var parts = name.Split('.');
        return Enumerable.Range(1, parts.Length).Select(count => string.Join('.', parts[..count]));
    }

    private static IEnumerable<string> Captured(Regex pattern, string text) =>
        pattern.Matches(text).Select(match => match.Groups[1].Value).Distinct();

    [GeneratedRegex(@"^@?namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^(?:[a-z]+ )*(?:class|record|struct|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TypeLine();

    [GeneratedRegex(@"^(?:global |@)?using (?:static |\w+ = )?([A-Z][\w.]*)", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"(?<![\w.])([A-Z]\w*(?:\.[A-Z]\w*)+)")]
    private static partial Regex DottedName();

    /// <summary>An interpolated string is left in, since its holes are code.</summary>
    [GeneratedRegex("""(?<=^|\s)//.*|(?<=[\s(\[])"(?:[^"\\\n]|\\.)*["]""", RegexOptions.Multiline)]
    private static partial Regex CommentOrString();
}
