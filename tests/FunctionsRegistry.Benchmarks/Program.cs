using System.Reflection;
using FunctionsRegistry.Benchmarks;

var benchmarks = Assembly
    .GetExecutingAssembly()
    .GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

if (benchmarks.Find(benchmark => benchmark.Name == args.FirstOrDefault()) is { } chosen)
    return await chosen.RunAsync(args[1..]);

Console.Error.WriteLine(
    "Usage: dotnet run --project tests/FunctionsRegistry.Benchmarks -c Release -- NAME [ARGUMENTS]"
);
foreach (var benchmark in benchmarks)
    Console.Error.WriteLine($"  {benchmark.Name,-15} {benchmark.Summary}");
return 2;
