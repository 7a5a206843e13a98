using CsCheck;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Tests;

internal static class Schemas
{
    public static SchemaModel Build(string sdl) => SchemaBuilder.Build(sdl).Succeeds();

    public static string Canonical(string sdl) => SchemaPrinter.Print(SchemaSorter.Sort(Build(sdl)));

    /// <summary>Lets a case leave out the query root when it is about something else.</summary>
    public static string WithRoot(string sdl) =>
        sdl.Contains("Query", StringComparison.Ordinal) ? sdl : $"{sdl} type Query {{ q: Int }}";

    public static T Succeeds<T>(this Result<T> result)
        where T : class
    {
        Assert.True(result.Succeeded, string.Join('\n', result.Errors));
        return result.Value;
    }

    public static Diagnostic Fails<T>(this Result<T> result)
        where T : class => Assert.Single(result.Errors);

    /// <summary>The same values on every run, which CsCheck's own sampling does not give.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> generator, int byDefault) =>
        Effort
            .Seeds(byDefault)
            .Select(seed => generator.Generate(new PCG((uint)seed, (ulong)seed * 0x9E3779B97F4A7C15), null, out _));
}
