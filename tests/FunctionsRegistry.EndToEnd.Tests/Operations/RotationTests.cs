using System.Reflection;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.EndToEnd.Tests.Operations;

public sealed class RotationTests
{
    private const string NewKey = "the-new-encryption-key";
    private const string NewToken = "the-new-admin-token";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Every_stored_secret_moves_to_a_new_encryption_key(bool byTimer)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var before = await StartAsync(null);
        var target = await before.CreateTargetAsync("federation");
        await before
            .SendAsync(
                "PUT",
                $"/v1/graphs/{target.Graph}/composer",
                new { url = receiver.Url, secret = "composer-secret" }
            )
            .Expect(201);
        await target
            .SendAsync(
                "PUT",
                "",
                new { upstream = new { url = "https://api.example", headers = new { keyId = "one", box = "two" } } }
            )
            .Expect(200);
        await target
            .SendAsync("PUT", "/webhooks/ci", new { url = receiver.Url, secret = "webhook-secret" })
            .Expect(201);
        var oldKeyId = before.Get<SecretVault>().Seal("").KeyId;

        await using var after = await StartAsync(before.Storage, ("EncryptionKey", NewKey));
        Assert.Equal("0 0 5 true", await CountsAsync(after, "GET"));
        await after
            .SendAsync("POST", $"/v1/graphs/{target.Graph}/composer/test")
            .ExpectProblem(409, "ENCRYPTION_KEY_CHANGED", "Registry__PreviousEncryptionKey");

        await using var during = await StartAsync(
            before.Storage,
            ("EncryptionKey", NewKey),
            ("PreviousEncryptionKey", TestRegistry.EncryptionKey)
        );
        Assert.Equal("0 5 0 false", await CountsAsync(during, "GET"));
        await AssertSecretsWorkAsync(during);
        if (byTimer)
            await during.FireTimerAsync();
        Assert.Equal("5 0 0 true", await CountsAsync(during, byTimer ? "GET" : "POST"));

        await AssertSecretsWorkAsync(after);
        Assert.DoesNotContain((await StorageDump.ReadAsync(before.Storage)).Values, stored =>
            stored.Contains(oldKeyId, StringComparison.Ordinal)
        );

        async Task AssertSecretsWorkAsync(TestRegistry registry)
        {
            receiver.Requests.Clear();
            await registry.SendAsync("POST", $"/v1/graphs/{target.Graph}/composer/test").Expect(200);
            await registry.SendAsync("POST", $"{target.Path}/webhooks/ci/test").Expect(200);
            var (composed, pinged) = (receiver.Requests.First(), receiver.Requests.Last());
            Assert.Equal(Secrets.Sign(composed.Bytes, "composer-secret"), composed.Headers["X-Hive-Signature-256"]);
            Assert.EndsWith(Secrets.Sign(pinged.Bytes, "webhook-secret"), pinged.Headers["X-Registry-Signature-256"]);
            var upstream = (
                await registry.Get<Core.Stores.GraphStore>().GetTargetAsync(target.Graph, target.Name)
            ).Upstream!;
            Assert.Equal(["two", "one"], upstream.Headers.Values.Select(registry.Get<SecretVault>().Open));
        }
    }

    /// <summary>
    /// A new kind of document with a secret fails here until its table is in <see cref="Tables.WithSecrets"/> and it is
    /// in the test above.
    /// </summary>
    [Fact]
    public void No_other_document_holds_a_secret()
    {
        Type[] types = [.. typeof(StoredDocument).Assembly.GetTypes(), .. typeof(SealedSecret).Assembly.GetTypes()];
        var documents = types.Where(type => type.IsSubclassOf(typeof(StoredDocument)) && Holds(type, []));

        // A deleted target is stored without its upstream.
        Assert.Equal(["DeletedTarget", "Graph", "Target", "Webhook"], documents.Select(type => type.Name).Order());

        static bool Holds(Type type, HashSet<Type> seen) =>
            type == typeof(SealedSecret)
            || (
                seen.Add(type)
                && type.GenericTypeArguments.Concat(
                        type.Assembly == typeof(SealedSecret).Assembly
                            ? type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                                .Select(property => property.PropertyType)
                            : []
                    )
                    .Any(part => Holds(part, seen))
            );
    }

    [Fact]
    public async Task The_previous_admin_token_works_for_as_long_as_it_is_set()
    {
        await using var during = await StartAsync(
            null,
            ("AdminToken", NewToken),
            ("PreviousAdminToken", TestRegistry.Admin)
        );
        await using var after = await StartAsync(
            during.Storage,
            ("AdminToken", NewToken),
            ("PreviousAdminToken", NewToken)
        );

        Assert.Equal(
            "true",
            (await during.SendAsync("GET", "/v1/rotation", token: NewToken).Expect(200))["hasPreviousAdminToken"]
        );
        await during.SendAsync("GET", "/v1/graphs", token: TestRegistry.Admin).Expect(200);
        Assert.Equal(
            "false",
            (await after.SendAsync("GET", "/v1/rotation", token: NewToken).Expect(200))["hasPreviousAdminToken"]
        );
        await after.SendAsync("GET", "/v1/graphs", token: TestRegistry.Admin).ExpectProblem(401, "INVALID_TOKEN");
    }

    [Theory]
    [InlineData("PreviousAdminToken", "@Microsoft.KeyVault(VaultName=vault;SecretName=previous-admin-token)")]
    [InlineData("PreviousEncryptionKey", "@Microsoft.KeyVault(VaultName=vault;SecretName=previous-encryption-key)")]
    [InlineData("ComposeSecret", "@Microsoft.KeyVault(VaultName=vault;SecretName=compose-secret)")]
    [InlineData("AdminToken", "sample-only-admin-token")]
    public async Task A_secret_that_anyone_could_guess_stops_the_app(string setting, string value) =>
        Assert.Contains(
            $"Set Registry__{setting}",
            (await Assert.ThrowsAsync<LocalHost.StartupException>(() => StartAsync(null, (setting, value)))).Message
        );

    private static Task<TestRegistry> StartAsync(string? storage, params (string, string)[] settings) =>
        TestRegistry.StartAsync(
            new()
            {
                Storage = storage,
                Settings = settings.ToDictionary(),
                FireTriggers = false,
            }
        );

    private static async Task<string> CountsAsync(TestRegistry registry, string method)
    {
        var status = await registry.SendAsync(method, "/v1/rotation").Expect(200);
        return $"{status["secrets.current"]} {status["secrets.previous"]} {status["secrets.unreadable"]} {status["finished"]}";
    }
}
