namespace FunctionsRegistry.Testing;

/// <summary>
/// Writes valid schemas that use every part of the type system. Each choice follows from the seed and the choice's own
/// name, so a revision can make a few of them differently and be a valid schema close to the original.
/// </summary>
public sealed class RandomSchema
{
    private const int TypesOfEachKind = 3;
    private const int ChoicesPerRevisedChoice = 120;

    private static readonly string[] Scalars = ["Int", "Float", "String", "Boolean", "ID", "Json"];
    private static readonly string[] Wrappers = ["_", "_", "_", "_!", "_!", "[_]", "[_!]", "[_!]!", "[[_]!]"];
    private static readonly string[] Descriptions =
    [
        "\"Plain.\"",
        "\"\"\"\n  Two\n    lines, C:\\new\n\"\"\"",
        "\"  \\\"é\\u{1F600}\\n\"",
    ];

    private readonly int seed;
    private readonly int revision;

    private RandomSchema(int seed, int revision) => (this.seed, this.revision) = (seed, revision);

    /// <param name="revision">Zero for the original.</param>
    /// <remarks>The query root has a field for every object type, interface and union.</remarks>
    public static string Sdl(int seed, int revision = 0) =>
        string.Join('\n', new RandomSchema(seed, revision).Definitions()) + '\n';

    private List<string> Interfaces => Names("Node");

    private List<string> Objects => Names("Thing");

    private List<string> Composites => [.. Objects, .. Interfaces, .. Names("Either")];

    private List<string> Leaves => [.. Scalars, .. Names("Mode")];

    private IEnumerable<string> Definitions()
    {
        yield return $"scalar Json{Maybe("Json url", 2, " @specifiedBy(url: \"https://example.com/json\")")}";
        yield return "directive @mark(level: Int = 1) repeatable on OBJECT | FIELD_DEFINITION | INTERFACE | UNION | ENUM | INPUT_OBJECT";
        yield return $"directive @trace{Arguments("@trace")}{Maybe("@trace repeats", 2, " repeatable")} on {Maybe("@trace query", 2, "QUERY | ")}FIELD";
        yield return $"type Query {{\n{string.Concat(Composites.Select(name => $"  get{name}{Arguments($"get{name}")}: {name}\n"))}}}";
        if (OneIn("Mutation", 2))
            yield return $"type Mutation {{\n{Fields("Mutation")}}}";

        foreach (var name in Names("Mode"))
            yield return $"{Head("enum", name)} {{ {string.Join(' ', Some(name, ["ON", "OFF", "AUTO"]).Select(value => value + Deprecation(name + value)))} }}";
        foreach (var name in Names("Either"))
            yield return $"{Head("union", name)} = {string.Join(" | ", Some(name, Objects))}";
        foreach (var name in Interfaces)
            yield return $"{Head("interface", name)} {{\n{Fields(name)}}}";
        foreach (var name in Names("Filter"))
            yield return InputType(name);
        foreach (var name in Objects)
        {
            yield return $"{Head("type", name)} {{\n{Fields(name)}}}";
            foreach (var implemented in Interfaces.Where(implemented => OneIn(name + implemented, 2)))
                yield return $"extend type {name} implements {implemented} {{\n{Fields(implemented)}}}";
        }
    }

    private string Head(string keyword, string name) => $"{Description(name)}{keyword} {name}{Mark(name)}";

    private string Fields(string owner) =>
        string.Concat(
            Some(owner, ["a", "b", "c"])
                .Select(letter => letter + owner)
                .Select(name =>
                    $"  {Description(name)}{name}{Arguments(name)}: {Wrap(name, Pick($"{name} type", [.. Leaves, .. Composites]))}{Deprecation(name)}{Mark(name)}\n"
                )
        );

    private string Arguments(string owner) =>
        string.Join(
            ", ",
            "xyz"
                .Where(letter => OneIn($"{owner} has {letter}", 3))
                .Select(letter => InputValue(owner, $"{letter}", [.. Leaves, .. Names("Filter")]))
        )
            is { Length: > 0 } list
            ? $"({list})"
            : "";

    /// <summary>An input type refers only to those before it, so there is no cycle.</summary>
    private string InputType(string name)
    {
        List<string> types = [.. Leaves, .. Names("Filter").TakeWhile(other => other != name)];
        var fields = Some(name, ["p", "q", "r"])
            .Select(field =>
                IsOneOf(name) ? $"{field}: {InputFieldType(name, field, types)}" : InputValue(name, field, types)
            );
        return $"{Head("input", name)}{(IsOneOf(name) ? " @oneOf" : "")} {{ {string.Join(' ', fields)} }}";
    }

    private bool IsOneOf(string input) => OneIn($"{input} oneOf", 4);

    private string InputFieldType(string owner, string name, List<string> types) => Pick($"{owner}.{name} type", types);

    private string InputValue(string owner, string name, List<string> types)
    {
        var key = $"{owner}.{name}";
        var named = InputFieldType(owner, name, types);
        var type = Wrap(key, named);
        var value = OneIn($"{key} has default", 2) ? Literal(key, named, type) : null;
        return $"{Description(key)}{name}: {type}{(value is null ? "" : $" = {value}")}{(type.EndsWith('!') && value is null ? "" : Deprecation(key))}";
    }

    private string? Literal(string key, string named, string type)
    {
        string?[] choices = named switch
        {
            "Int" => ["0", "-7"],
            "Float" => ["1.5", "2"],
            "String" => ["\"\"", "\"a \\\"b\\\"\""],
            "Boolean" => ["true", "false"],
            "ID" => ["\"id\"", "4"],
            "Json" => ["\"text\"", "3"],
            _ when named.StartsWith("Mode", StringComparison.Ordinal) => [Some(named, ["ON", "OFF", "AUTO"])[0]],
            _ =>
            [
                type.StartsWith('[') ? "[]"
                : type.EndsWith('!') ? null
                : "null",
            ],
        };
        return Pick($"{key} default", choices);
    }

    private string Wrap(string key, string named) =>
        Pick($"{key} wrappers", Wrappers).Replace("_", named, StringComparison.Ordinal);

    private string Description(string key) =>
        Maybe($"{key} has description", 4, Pick($"{key} description", Descriptions) + " ");

    private string Deprecation(string key) =>
        Maybe($"{key} deprecated", 6, Pick($"{key} reason", [" @deprecated", " @deprecated(reason: \"Gone soon.\")"]));

    private string Mark(string key) =>
        Maybe(
            $"{key} marked",
            6,
            Pick($"{key} mark", [" @mark", " @mark(level: 2)", " @mark(level: 2) @mark(level: 3)"])
        );

    private List<string> Names(string prefix) =>
        Some(prefix, [.. Enumerable.Range(0, TypesOfEachKind).Select(number => $"{prefix}{number}")]);

    /// <summary>At least one of the items.</summary>
    private List<string> Some(string key, List<string> items) =>
        items.FindAll(item => OneIn($"{key} has {item}", 2)) is [_, ..] some ? some : [items[0]];

    /// <summary>Each item draws its own lot, so another item more or less seldom changes the winner.</summary>
    private T Pick<T>(string key, IReadOnlyList<T> items)
    {
        var roll = Roll(key);
        return items
            .Select(
                (item, index) =>
                    (item, lot: Hash($"{roll} {item} {items.Take(index).Count(other => Equals(other, item))}"))
            )
            .MaxBy(pair => pair.lot)
            .item;
    }

    private string Maybe(string key, uint oneIn, string text) => OneIn(key, oneIn) ? text : "";

    private bool OneIn(string key, uint count) => Roll(key) % count == 0;

    private ulong Roll(string key) =>
        revision != 0 && Hash($"{seed} {revision} revises {key}") % ChoicesPerRevisedChoice == 0
            ? Hash($"{seed} {revision} {key}")
            : Hash($"{seed} {key}");

    /// <summary>
    /// FNV-1a, since the hash of a .NET string differs in every process. Its high bits are the well mixed ones.
    /// </summary>
    private static ulong Hash(string text)
    {
        var hash = text.Aggregate(14695981039346656037UL, (sum, character) => (sum ^ character) * 1099511628211UL);
        return ((hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15UL) >> 32;
    }
}
