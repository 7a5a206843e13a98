namespace FunctionsRegistry.Protocol.Bodies;

/// <param name="Finished">The previous encryption key can go: nothing needs it.</param>
internal sealed record RotationStatus(
    bool HasPreviousAdminToken,
    bool HasPreviousEncryptionKey,
    SecretCounts Secrets,
    bool Finished
);

/// <summary>The stored secrets, by the key that they are sealed under.</summary>
/// <param name="Unreadable">Under a key that is neither of the two settings.</param>
internal sealed record SecretCounts(int Current, int Previous, int Unreadable);
