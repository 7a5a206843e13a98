using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using FunctionsRegistry.Functions;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

/// <summary>
/// A function that the SDK's generated executor skips still works, at half the speed and with no warning.
/// </summary>
public sealed class ExecutorTests
{
    private const BindingFlags Any =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    [Fact]
    public void The_generated_executor_calls_every_function_directly()
    {
        var types = typeof(FunctionCatalog).Assembly.GetTypes();
        var execute = types.Single(type => type.Name == "DirectFunctionExecutor").GetMethod("ExecuteAsync")!;
        var code = execute
            .GetCustomAttribute<AsyncStateMachineAttribute>()!
            .StateMachineType.GetMethod("MoveNext", Any)!
            .GetMethodBody()!
            .GetILAsByteArray()!;
        var functions = types
            .SelectMany(type => type.GetMethods(Any))
            .Where(method => method.IsDefined(typeof(FunctionAttribute)))
            .ToList();

        Assert.NotEmpty(functions);
        Assert.Empty(
            functions.Where(method => !Calls(code, method)).Select(method => $"{method.DeclaringType}.{method.Name}")
        );
    }

    private static bool Calls(byte[] code, MethodInfo method) =>
        new[] { OpCodes.Call, OpCodes.Callvirt }.Any(call =>
            code.AsSpan().IndexOf([(byte)call.Value, .. BitConverter.GetBytes(method.MetadataToken)]) >= 0
        );
}
