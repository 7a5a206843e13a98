using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Schema.Model;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Pipeline.Reading;

/// <summary>Reads a submission once there is memory to parse it.</summary>
internal sealed class SubmissionReader(WorkBudget budget, IOptions<RegistryOptions> options)
{
    /// <inheritdoc cref="Submission.Read"/>
    public async Task<Submission> ReadAsync(
        TargetAccess access,
        ImmutableArray<ServiceInput> inputs,
        Draft? current = null
    )
    {
        var limits = options.Value.Limits;
        using var reserved = await budget.ReserveAsync(inputs.Select(input => input.Schema));
        var submission = Submission.Read(access, inputs, limits, current);

        // The request may now queue again, and several of the largest would fill the heap with their documents.
        var isLarge = submission.Services.Sum(service => (long)service.Sdl.Length) > limits.SchemaBytes / 4;
        return isLarge ? WithoutDocuments(submission) : submission;
    }

    private static Submission WithoutDocuments(Submission submission)
    {
        HashSet<string> sharedNames = [];
        Lazy<SchemaDocument> OnDemand(string sdl) => new(() => StoredSchema.Parse(sdl, sharedNames));
        return submission with
        {
            Services = [.. submission.Services.Select(service => service with { Parsed = OnDemand(service.Sdl) })],
        };
    }
}
