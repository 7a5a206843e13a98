using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Features.Browsing;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Federation;

namespace FunctionsRegistry.Benchmarks.Growth;

/// <summary>Holds what the caches count against what their values really keep alive.</summary>
internal static class Weighing
{
    private const int Bytes = 1 << 20;

    public static bool Run()
    {
        (string Name, string Sdl)[] schemas =
        [
            ("ordinary", Inputs.Ordinary(Bytes, 0)),
            ("dense", Inputs.Dense(Bytes, 0)),
            ("random", Inputs.Incompressible(Bytes, 0)),
        ];
        var passed = true;
        foreach (var (name, sdl) in schemas)
        {
            passed &= Fits($"A guard of {name} SDL", () => Guard(sdl));
            passed &= Fits($"A composition of {name} SDL, with its outline", () => Outline(sdl));
            passed &= Fits($"A composition of {name} SDL, with a contract", () => Cut(sdl));
        }

        return Fits("A guard's plans", Plans) && passed;
    }

    private static bool Fits(string what, Func<(object Value, long Counted)> make)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var (value, counted) = make();
        var weighed = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(value);
        Console.WriteLine($"  {what}: {weighed / 1048576.0:N1} MB, counted as {counted / 1048576.0:N1}");
        return weighed <= counted;
    }

    private static (object, long) Guard(string sdl)
    {
        var guard = new RequestGuard(ContractView.LoadSdl(Copy(sdl)));
        return (
            (guard, guard.Introspection, guard.HiddenNames),
            Footprint.OfSchema(sdl.Length, guard.Schema.Table.Count)
        );
    }

    private static (object, long) Outline(string sdl)
    {
        var (composition, counted) = Compose(sdl);
        return ((composition, new GraphOutline(composition.Source, [("a", StoredSchema.Read(sdl))])), counted);
    }

    private static (object, long) Cut(string sdl)
    {
        var (composition, counted) = Compose(sdl);
        var cut = ContractEngine.Build(composition.Source, new ContractDefinition { ExcludeTags = ["internal"] });
        return ((composition, cut), counted);
    }

    private static (Federation.Composition, long) Compose(string sdl)
    {
        var service = new Subgraph("a", Copy(sdl), "https://a.example");
        var composition = Federation.Composition.OfServices([service], [], StoredSchema.AnyDepth).Value!;
        return (composition, Footprint.OfComposition(sdl.Length, composition.Source.Table.Count));
    }

    private static (object, long) Plans()
    {
        var guard = new RequestGuard(ContractView.LoadSdl(Inputs.Ordinary(1000, 0)));
        var selections = string.Concat(Enumerable.Repeat("{id name next", 30)) + "{id" + new string('}', 31);
        for (var number = 0; number < 700; number++)
        {
            var query = $"query Q{number}{{firstT{selections}}}";
            if (guard.Admit(query, new GraphQLRequest { Query = query }, GuardCaller.Anyone).Admitted is null)
                throw new InvalidOperationException("The operation was refused, so there is no plan to weigh.");
        }

        return (guard, Footprint.OfPlans(guard.CacheWeight));
    }

    /// <summary>A text of its own, so that a value that keeps its text is weighed with it.</summary>
    private static string Copy(string text) => new(text.AsSpan());
}
