using System.Collections.Concurrent;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>A storage call: its method, and its path within the account, such as <c>versions/…/1.json</c>.</summary>
internal sealed record StorageCall(string Method, string Path);

internal enum StorageFault
{
    None,

    /// <summary>The call never reaches storage.</summary>
    Before,

    /// <summary>The call takes effect, and its answer is lost.</summary>
    After,
}

/// <summary>Sits in the Azure SDK's pipeline to count calls and to make them fail.</summary>
internal sealed class StorageProbe : HttpPipelinePolicy
{
    /// <summary>Each counts once, however often the SDK tries it.</summary>
    public ConcurrentQueue<StorageCall> Calls { get; } = new();

    public Func<StorageCall, StorageFault> Fault { get; set; } = _ => StorageFault.None;

    /// <summary>False makes a fault one that the SDK does not try again, which spares a test its back-off.</summary>
    public bool IsRetried { get; set; } = true;

    public void TakeDown() => Fault = _ => StorageFault.Before;

    public void Restore() => Fault = _ => StorageFault.None;

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        var call = new StorageCall(
            message.Request.Method.Method,
            Uri.UnescapeDataString(message.Request.Uri.ToUri().AbsolutePath).Split('/', 3)[^1]
        );
        if (!message.TryGetProperty(typeof(StorageCall), out _))
            Calls.Enqueue(call);
        message.SetProperty(typeof(StorageCall), call);
        var fault = Fault(call);
        if (fault != StorageFault.Before)
            await ProcessNextAsync(message, pipeline);
        if (fault != StorageFault.None)
            throw new RequestFailedException(IsRetried ? 0 : 500, "The connection was lost.");
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        throw new InvalidOperationException("The registry must not block on storage.");
}
