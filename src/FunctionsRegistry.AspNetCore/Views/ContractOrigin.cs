using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.AspNetCore.Views;

/// <summary>
/// Where a view's contract comes from. Compares by value, so equal descriptions share what was built.
/// </summary>
internal abstract record ContractOrigin;

/// <param name="Definition">Null for the whole schema.</param>
internal sealed record DefinedContract(ContractDefinition? Definition) : ContractOrigin;

/// <param name="Tag">Differs when the text does.</param>
internal sealed record FetchedContract(string Text, string? Tag);

internal abstract record PolledOrigin(TimeSpan Interval) : ContractOrigin
{
    /// <returns>Null when the contract is still the one held.</returns>
    /// <exception cref="ViewException">It could not be fetched.</exception>
    public abstract Task<FetchedContract?> FetchAsync(FetchedContract? held);
}

internal sealed record ContractFile(string Path) : PolledOrigin(TimeSpan.FromSeconds(2))
{
    public override async Task<FetchedContract?> FetchAsync(FetchedContract? held)
    {
        try
        {
            var decoded = SchemaFile.Decode(await File.ReadAllBytesAsync(Path));
            var text = decoded.Value ?? throw new ViewException("The contract's file cannot be read", decoded.Errors);
            return text == held?.Text ? null : new FetchedContract(text, null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ViewException($"The contract's file cannot be read: {error.Message}");
        }
    }
}
