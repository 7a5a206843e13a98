using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>
/// The names in a document that GraphQL, Federation or AppSync chose. Servers print them along with the author's own,
/// and the author cannot change them.
/// </summary>
internal sealed class SpecNames
{
    private const string ApolloSpecs = "https://specs.apollo.dev/";

    /// <summary>What a subgraph may define without importing it.</summary>
    private static readonly ImmutableArray<string> SubgraphNames =
    [
        "@key",
        "@requires",
        "@provides",
        "@external",
        "@extends",
        "@shareable",
        "@override",
        "@inaccessible",
        "@tag",
        "@link",
        "FieldSet",
    ];

    /// <summary>A directive's name has its <c>@</c>.</summary>
    private readonly HashSet<string> definitions = ["_Any", "_Entity", "_Service", "_FieldSet"];

    private readonly HashSet<string> prefixes = ["federation", "link"];

    /// <summary>What the spec calls each directive that was imported, by the document's name for it.</summary>
    private readonly Dictionary<string, string> importedDirectives = [];

    public SpecNames(SchemaDocument document, bool isSubgraph)
    {
        if (isSubgraph)
            definitions.UnionWith(SubgraphNames);
        foreach (var directive in document.SchemaBlocks.SelectMany(block => block.Directives))
        {
            var url = directive.Name == "core" ? directive.StringArgument("feature") : directive.StringArgument("url");
            if (directive.Name is "link" or "core" && url?.StartsWith(ApolloSpecs, StringComparison.Ordinal) == true)
                AddLink(directive, spec: url[ApolloSpecs.Length..].Split('/')[0]);
        }
    }

    public bool Define(in Site site) =>
        site.Element switch
        {
            TypeDefinition { Name: var name } => BuiltIns.IsScalar(name)
                || BuiltIns.IsIntrospectionType(name)
                || definitions.Contains(name)
                || WithoutPrefix(name) != name,
            DirectiveDefinition { Name: var name } => BuiltIns.IsDirective(name)
                || name.StartsWith("aws_", StringComparison.Ordinal)
                || definitions.Contains(Coordinates.Directive(name))
                || WithoutPrefix(name) != name,
            FieldDefinition field => field.Name is "_entities" or "_service",
            _ => false,
        };

    /// <summary>
    /// Where an element has one of Federation's directives, under whichever name the document gave it.
    /// </summary>
    public IEnumerable<Directive> Marks(Element element, string specName) =>
        element.Directives.Where(applied => SpecNameOf(applied) == specName);

    public bool IsMarked(Element element, string specName) =>
        !element.Directives.IsEmpty && Marks(element, specName).Any();

    private string SpecNameOf(Directive applied) =>
        importedDirectives.GetValueOrDefault(applied.Name) ?? WithoutPrefix(applied.Name);

    private string WithoutPrefix(string name) =>
        name.IndexOf("__", StringComparison.Ordinal) is > 0 and var end && prefixes.Contains(name[..end])
            ? name[(end + 2)..]
            : name;

    private void AddLink(Directive link, string spec)
    {
        var prefix = link.StringArgument("as") ?? spec;
        prefixes.Add(prefix);
        AddImport(Coordinates.Directive(spec), Coordinates.Directive(prefix));
        foreach (var import in link.Argument("import").AsList())
            if (import is StringValue plain)
                AddImport(plain.Text, plain.Text);
            else if (import is ObjectValue renamed && renamed.StringField("name") is { } name)
                AddImport(name, renamed.StringField("as") ?? name);
    }

    private void AddImport(string name, string localName)
    {
        definitions.Add(localName);
        if (name.StartsWith('@'))
            importedDirectives.TryAdd(localName.TrimStart('@'), name[1..]);
    }
}
