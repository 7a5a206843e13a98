using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.LocalHost;
using FunctionsRegistry.LocalHost.Azurite;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Operations;

/// <summary>No real credential is made here: Azurite takes a stand-in's tokens.</summary>
public sealed class IdentityTests
{
    [Fact]
    public async Task The_local_host_has_no_identity() =>
        Assert.Contains(
            "no Azure identity",
            (
                await Assert.ThrowsAsync<StartupException>(() =>
                    LocalRegistry.StartAsync(
                        new(0, Settings("blobServiceUri=https://127.0.0.1:1 tableServiceUri=https://127.0.0.1:1"))
                    )
                )
            ).Message
        );

    [Fact]
    public async Task With_only_tokens_it_publishes_and_signs_links_with_one_delegation_key_and_a_failed_sign_in_is_an_outage()
    {
        using var folder = new TempFolder();
        using var certificate = await WriteCertificateAsync(folder.Path);
        await using var azurite = await AzuriteProcess.StartAsync(
            await TestStorage.PackageAsync(),
            folder.Path,
            options: ["--oauth", "basic", "--cert", "cert.pem", "--key", "key.pem"]
        );
        using var https = new HttpClient(
            new SocketsHttpHandler
            {
                UseProxy = false,
                SslOptions =
                {
                    RemoteCertificateValidationCallback = (_, presented, _, _) =>
                        presented?.GetCertHashString() == certificate.GetCertHashString(),
                },
            }
        );
        var settings = Settings(
            $"blobServiceUri={azurite.Endpoint("Blob")} tableServiceUri={azurite.Endpoint("Table")} credential=managedidentity"
        );
        var (probe, clock) = (new StorageProbe(), new FakeTimeProvider(DateTimeOffset.UtcNow));
        Task<LocalRegistry> StartAsync(bool signsIn) =>
            LocalRegistry.StartAsync(
                new(0, settings)
                {
                    FireTriggers = false,
                    ConfigureServices = services =>
                        services
                            .AddSingleton<CredentialFactory>(_ =>
                                DelegatedTokenCredential.Create(
                                    (_, _) =>
                                        signsIn ? Token() : throw new CredentialUnavailableException("No identity.")
                                )
                            )
                            .AddSingleton<HttpPipelineTransport>(new HttpClientTransport(https))
                            .AddSingleton<HttpPipelinePolicy>(probe)
                            .AddSingleton<TimeProvider>(clock),
                }
            );

        await using var registry = await StartAsync(signsIn: true);
        var target = await new RegistryClient(registry.Url, TestRegistry.Admin).CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        var key = await target.CdnKeyAsync();
        async Task<string> LinkAsync() =>
            (await target.FetchAsync("sdl", key, ("Accept-Encoding", "gzip")).Expect(302)).Headers["Location"];
        int KeysAskedFor() =>
            probe.Calls.Count(call => call is { Method: "POST", Path: "" or AzuriteProcess.DefaultAccount });

        var link = await LinkAsync();
        using var followed = await https.GetAsync(link);
        Assert.Equal(HttpStatusCode.OK, followed.StatusCode);
        Assert.Equal(
            "type Query { a: Int }",
            SdlText.Compact(new Content("", await followed.Content.ReadAsByteArrayAsync()).ToText())
        );
        Assert.Contains("skoid=", link);
        using var widened = await https.GetAsync(link.Replace("sp=r", "sp=rw"));
        Assert.Equal(HttpStatusCode.Forbidden, widened.StatusCode);

        await LinkAsync();
        Assert.Equal(1, KeysAskedFor());
        clock.Advance(TimeSpan.FromHours(2));
        await LinkAsync();
        Assert.Equal(2, KeysAskedFor());

        await using var lockedOut = await StartAsync(signsIn: false);
        var client = new RegistryClient(lockedOut.Url, TestRegistry.Admin);
        await client.SendAsync("GET", "/v1/graphs").ExpectProblem(503, "STORAGE_UNAVAILABLE");
        await (target with { Registry = client }).FetchAsync("sdl", key).Expect(503);
        await client.SendAsync("GET", "/health").Expect(503);
    }

    private static IConfiguration Settings(string connection) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(SettingPairs.Under(StorageConnection.Setting, connection))
            .AddInMemoryCollection([
                new("Registry:AdminToken", TestRegistry.Admin),
                new("Registry:EncryptionKey", TestRegistry.EncryptionKey),
                new("Registry:Artifacts:Delivery", "redirect"),
            ])
            .Build();

    /// <summary>Azurite checks a token's claims, and not its signature.</summary>
    private static AccessToken Token()
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var claims = new
        {
            aud = "https://storage.azure.com",
            iss = "https://sts.windows.net/test",
            iat = now - 60,
            nbf = now - 60,
            exp = now + 3600,
            oid = Guid.NewGuid(),
            tid = Guid.NewGuid(),
        };
        return new AccessToken(
            $"{Part(new { alg = "none" })}.{Part(claims)}.",
            DateTimeOffset.FromUnixTimeSeconds(claims.exp)
        );

        static string Part(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));
    }

    private static async Task<X509Certificate2> WriteCertificateAsync(string folder)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        await File.WriteAllTextAsync(Path.Combine(folder, "cert.pem"), certificate.ExportCertificatePem());
        await File.WriteAllTextAsync(Path.Combine(folder, "key.pem"), key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
