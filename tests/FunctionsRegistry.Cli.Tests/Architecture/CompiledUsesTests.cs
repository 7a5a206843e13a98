using FunctionsRegistry.Cli.Running;
using Mono.Cecil;

namespace FunctionsRegistry.Cli.Tests.Architecture;

public sealed class CompiledUsesTests
{
    [Theory]
    [InlineData(typeof(ISignature), true)]
    [InlineData(typeof(IConstraint), true)]
    [InlineData(typeof(InALambda), true)]
    [InlineData(typeof(InAnAsyncMethod), true)]
    [InlineData(typeof(InATypeArgument), true)]
    [InlineData(typeof(InACatch), true)]
    [InlineData(typeof(Nowhere), false)]
    public void A_use_is_found_wherever_it_hides(Type planted, bool isFound)
    {
        using var module = ModuleDefinition.ReadModule(planted.Assembly.Location);

        var uses = CompiledUses.Of((TypeDefinition)module.LookupToken(planted.MetadataToken));

        Assert.Equal(isFound, uses.Any(use => use.To == typeof(Failure).Namespace));
    }

    private interface ISignature
    {
        List<Failure[]> Failures();
    }

    private interface IConstraint
    {
        void Take<T>()
            where T : IEnumerable<Failure>;
    }

    private static class InALambda
    {
        public static Func<object, bool> Test() => value => value is Failure;
    }

    private static class InAnAsyncMethod
    {
        public static async Task<bool> TestAsync(Task<object> value) => await value is Failure;
    }

    private static class InATypeArgument
    {
        public static object None() => Array.Empty<Failure>();
    }

    private static class InACatch
    {
        public static void Try(Action action)
        {
            try
            {
                action();
            }
            catch (Failure) { }
        }
    }

    private static class Nowhere
    {
        public static Func<object, bool> Test() => value => value is string;
    }
}
