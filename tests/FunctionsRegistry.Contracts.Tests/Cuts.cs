using System.Text.Json;
using System.Text.RegularExpressions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Tests;

/// <summary>Builds contracts from inline SDL, and shows each result on one line.</summary>
internal static partial class Cuts
{
    /// <param name="json">With single quotes, to be short in a test's row.</param>
    public static ContractDefinition Definition(string json) =>
        JsonSerializer.Deserialize<ContractDefinition>(json.Replace('\'', '"'), JsonSerializerOptions.Web)!;

    /// <summary><c>#name</c> stands for <c>@tag(name: "name")</c>, and single quotes for double ones.</summary>
    public static string Expand(string sdl) => Hashtag().Replace(sdl.Replace('\'', '"'), "@tag(name: \"$1\")");

    public static Result<ContractSource> SourceOf(string sdl, params ContractDefinition[] contracts) =>
        SchemaParser.Parse(Expand(sdl)).Then(document => ContractSource.ForSingle(document, contracts));

    public static ContractResult Build(string sdl, string definition) => Build(sdl, Definition(definition));

    public static ContractResult Build(string sdl, ContractDefinition definition)
    {
        var source = SourceOf(sdl, definition);
        Assert.Empty(source.Errors);
        return ContractEngine.Build(source.Value!, definition);
    }

    /// <summary>The contract's SDL, or its errors.</summary>
    public static string Cut(string sdl, string definition) => Show(Build(sdl, definition));

    public static string Show(ContractResult result) => result.Succeeded ? Show(result.Schema) : Show(result.Errors);

    public static string Show(SchemaModel schema) =>
        Spaces().Replace(SchemaPrinter.Print(schema), " ").Trim().Replace('"', '\'');

    public static string Show(ImmutableArray<Diagnostic> faults) =>
        string.Join(", ", faults.Select(fault => $"{fault.Code} at {fault.Coordinate}"));

    [GeneratedRegex(@"#(\w+)")]
    private static partial Regex Hashtag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
