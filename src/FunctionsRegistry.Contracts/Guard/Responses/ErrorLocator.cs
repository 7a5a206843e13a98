using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Guard.Responses;

internal enum PathEnd
{
    /// <summary>The error has no path.</summary>
    None,

    /// <summary>The operation could have produced the whole path.</summary>
    Reached,

    /// <summary>The path goes on to a field that the operation did not run.</summary>
    Foreign,

    /// <summary>The path goes on into an object that is hidden, or may be.</summary>
    Hidden,
}

/// <param name="Path">As far as it could be followed.</param>
/// <param name="Fields">The fields that ran along it.</param>
internal sealed record ErrorPlace(PathEnd End, JsonArray Path, List<FieldSelection> Fields, SourcePosition Position);

/// <summary>Follows the paths of the upstream's errors through the operation and the upstream's data.</summary>
internal sealed class ErrorLocator(AdmittedRequest request, JsonElement data)
{
    private readonly OperationSchema schema = request.Guard.Schema;
    private readonly DataNode rootValue = new(data);
    private readonly Step root = new(default)
    {
        Selections = { [request.Guard.Schema.Table.Root(request.Plan.Operation.Type)] = [request.Plan.Operation] },
    };

    public ErrorPlace Locate(JsonElement given)
    {
        var (path, fields, step, value) = (new JsonArray(), new List<FieldSelection>(), root, rootValue);
        if (given.ValueKind != JsonValueKind.Array || given.GetArrayLength() == 0)
            return EndWith(PathEnd.None);

        foreach (var segment in given.EnumerateArray())
        {
            if (segment.ValueKind == JsonValueKind.Number && segment.TryGetInt32(out var index))
            {
                path.Add((JsonNode)index);
                value = value.Item(index);
                continue;
            }

            if (StepsInside(step, value) is not { } steps)
                return EndWith(PathEnd.Hidden);
            if (segment.TextOrNull() is not { } key || !steps.TryGetValue(key, out var next))
                return EndWith(PathEnd.Foreign);
            path.Add((JsonNode)key);
            fields.AddRange(next.Fields);
            (step, value) = (next, value.Member(key));
        }

        return EndWith(PathEnd.Reached);

        ErrorPlace EndWith(PathEnd end) => new(end, path, fields, step.Position);
    }

    /// <returns>
    /// Null if the value is a hidden object, or if a null has taken its place and it may have been one.
    /// </returns>
    private Dictionary<string, Step>? StepsInside(Step step, DataNode value)
    {
        var typename = value.Member(request.Plan.Forwarded.TypeKey).Json.TextOrNull();
        if (typename is null || !step.Selections.Keys.Any(type => schema.Type(type).IsAbstract))
            return step.Selections.Keys.Any(request.Guard.IsPartlyHidden) ? null : StepsInside(step, ElementTable.None);

        var objectType = schema.Table.FindType(typename);
        return step.Selections.Keys.Any(type => schema.IsPossibleType(type, objectType))
            ? StepsInside(step, objectType)
            : null;
    }

    /// <param name="objectType"><see cref="ElementTable.None"/> for any that is possible.</param>
    private Dictionary<string, Step> StepsInside(Step step, int objectType)
    {
        if (step.Inside.TryGetValue(objectType, out var steps))
            return steps;

        step.Inside[objectType] = steps = [];
        foreach (var (type, nodes) in step.Selections)
            foreach (
                var possible in schema
                    .PossibleTypesOf(type)
                    .Where(candidate => objectType == ElementTable.None || candidate == objectType)
            )
                foreach (var group in request.Fields.Collect([.. nodes], possible))
                    (
                        steps.TryGetValue(group.First.Key, out var next)
                            ? next
                            : steps[group.First.Key] = new Step(group.First.Position)
                    ).Add(group);
        return steps;
    }

    /// <summary>
    /// The fields that may have run at one response path. There are several only below an object of unknown type.
    /// </summary>
    private sealed class Step(SourcePosition position)
    {
        public SourcePosition Position => position;

        public HashSet<FieldSelection> Fields { get; } = [];

        /// <summary>By the named type that the fields return.</summary>
        public Dictionary<int, HashSet<SyntaxNode>> Selections { get; } = [];

        /// <summary>By object type, then by response key.</summary>
        public Dictionary<int, Dictionary<string, Step>> Inside { get; } = [];

        public void Add(FieldGroup group)
        {
            Fields.Add(group.First);
            if (!Selections.TryAdd(group.Type, [.. group.Selections]))
                Selections[group.Type].UnionWith(group.Selections);
        }
    }

    /// <summary>
    /// Remembers its parts: JSON finds an item by counting, and each item of a long list may have an error.
    /// </summary>
    private sealed class DataNode(JsonElement json)
    {
        private static readonly DataNode Missing = new(default);

        private DataNode[]? items;
        private Dictionary<string, DataNode>? members;

        public JsonElement Json => json;

        public DataNode Item(int index) =>
            json.ValueKind == JsonValueKind.Array && index >= 0 && index < json.GetArrayLength()
                ? (items ??= [.. json.EnumerateArray().Select(item => new DataNode(item))])[index]
                : Missing;

        public DataNode Member(string key) =>
            json.ValueKind != JsonValueKind.Object ? Missing
            : (members ??= []).TryGetValue(key, out var member) ? member
            : members[key] = new DataNode(json.Member(key));
    }
}
