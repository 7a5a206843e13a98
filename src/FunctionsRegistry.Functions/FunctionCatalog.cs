using System.Reflection;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions;

/// <summary>A function of the deployable, with the trigger on its first parameter.</summary>
internal sealed record Function<TTrigger>(string Name, TTrigger Trigger, MethodInfo Method)
{
    /// <summary>The method as a delegate. Function classes hold no state, so one instance serves every call.</summary>
    public Lazy<TDelegate> Bind<TDelegate>(IServiceProvider services)
        where TDelegate : Delegate =>
        new(() =>
            Method.CreateDelegate<TDelegate>(
                Method.IsStatic ? null : ActivatorUtilities.CreateInstance(services, Method.DeclaringType!)
            )
        );
}

/// <summary>
/// Finds the functions by the attributes that Azure finds them by, so that no route or trigger is declared twice.
/// </summary>
/// <remarks>
/// Function classes are public only for the Functions SDK, and are no API. Its generated executor skips any other
/// class, and the fallback compiles an expression on every call. A public constructor cannot name an internal type,
/// so each class takes the service provider and draws what it needs into fields.
/// </remarks>
internal static class FunctionCatalog
{
    public static ImmutableArray<Function<TTrigger>> WithTrigger<TTrigger>()
        where TTrigger : Attribute =>
        [
            .. from type in typeof(FunctionServices).Assembly.GetTypes()
            from method in type.GetMethods()
            let function = method.GetCustomAttribute<FunctionAttribute>()
            where function is not null
            let trigger = method.GetParameters()[0].GetCustomAttribute<TTrigger>()
            where trigger is not null
            select new Function<TTrigger>(function.Name, trigger, method),
        ];
}
