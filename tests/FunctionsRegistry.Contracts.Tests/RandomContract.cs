using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Tests;

/// <summary>A random schema with random marks, cut by a random definition.</summary>
internal sealed class RandomContract
{
    private static readonly string[] Showing =
    [
        "@public @expose #shown",
        "@public @expose #shown",
        "@public",
        "@expose #shown",
    ];
    private static readonly string[] Hiding =
    [
        "#secret",
        "@hide",
        "@admin",
        "@internal",
        "@expose(listed: false)",
        "@beta",
    ];

    private readonly Random random;
    private readonly double hidingRate;

    public RandomContract(int seed)
    {
        (Seed, random) = (seed, new Random(seed));
        hidingRate = random.NextDouble() * 0.3;
        var rules = (ContractRules)random.Next(3);
        Definition = new ContractDefinition
        {
            Rules = rules,
            IncludeTags = rules == ContractRules.Tags && Chance(0.4) ? ["shown"] : [],
            ExcludeTags = rules == ContractRules.Tags ? ["secret"] : [],
            HideDirectives = Chance(0.5) ? ["admin", "hide"] : null,
            UnlistedDirectives = Chance(0.3) ? ["beta"] : null,
            HideOperations = Chance(0.2) ? [HiddenOperation.Mutation] : [],
            InheritArguments = Chance(0.5),
            Cascade = Chance(0.8),
            RemoveUnreachableTypes = Chance(0.5),
        };

        var document = SchemaParser.Parse(RandomSchema.Sdl(seed)).Value!;
        var marked = document with { Types = [.. document.Types.Select(MarkType)] };
        Source = ContractSource
            .ForSingle(marked, [new ContractDefinition { HideDirectives = ["admin", "beta"] }])
            .Value!;
        Built = ContractEngine.Build(Source, Definition);
    }

    public int Seed { get; }

    public ContractDefinition Definition { get; }

    public ContractSource Source { get; }

    public ContractResult Built { get; }

    public string FullSdl => SchemaPrinter.Print(Source.ApiSchema);

    private bool Chance(double odds) => random.NextDouble() < odds;

    private TypeDefinition MarkType(TypeDefinition type) =>
        Mark(type) with
        {
            Fields =
            [
                .. type.Fields.Select(field => Mark(field) with { Arguments = [.. field.Arguments.Select(Mark)] }),
            ],
            InputFields = [.. type.InputFields.Select(Mark)],
            EnumValues = [.. type.EnumValues.Select(Mark)],
        };

    private T Mark<T>(T element)
        where T : Element
    {
        var marks =
            $"{(Chance(0.85) ? Showing[random.Next(Showing.Length)] : "")} {(element.Name != "Query" && Chance(hidingRate) ? Hiding[random.Next(Hiding.Length)] : "")}";
        var directives = SchemaParser.Parse(Expand($"scalar S {marks}")).Value!.Types[0].Directives;
        return (T)((Element)element with { Directives = [.. element.Directives, .. directives] });
    }
}
