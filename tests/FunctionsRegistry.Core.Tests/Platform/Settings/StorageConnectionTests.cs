using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Extensions.Configuration;

namespace FunctionsRegistry.Core.Tests.Platform.Settings;

/// <summary>No real credential is made here: the choice of one is read as a value.</summary>
public sealed class StorageConnectionTests
{
    private const string Account = "https://shop.blob.core.windows.net/ https://shop.table.core.windows.net/";

    [Theory]
    [InlineData("accountName=shop credential=managedidentity", $"{Account} True")]
    [InlineData("accountName=shop credential=ManagedIdentity clientId=c1", $"{Account} True c1")]
    [InlineData("accountName=shop credential=managedidentity managedIdentityResourceId=/r1", $"{Account} True /r1")]
    [InlineData(
        "blobServiceUri=https://b.example tableServiceUri=https://t.example",
        "https://b.example/ https://t.example/ False"
    )]
    public void The_settings_choose_the_endpoints_and_the_identity(string settings, string expected)
    {
        var (blobs, tables, who) = Assert.IsType<StorageConnection.ByIdentity>(
            StorageConnection.Read(Settings(settings))
        );

        Assert.Equal(expected, $"{blobs} {tables} {who.IsManaged} {who.ClientId}{who.ResourceId}".Trim());
    }

    [Theory]
    [InlineData("", "connection string")]
    [InlineData("blobServiceUri=https://b.example", "__tableServiceUri")]
    [InlineData("blobServiceUri=http://b.example tableServiceUri=https://t.example", "__blobServiceUri to the https")]
    [InlineData("accountName=shop credential=password", "__credential to managedidentity")]
    [InlineData("accountName=shop clientId=c1", "__credential to managedidentity")]
    [InlineData("accountName=shop credential=managedidentity clientId=c1 managedIdentityResourceId=/r1", "at most one")]
    public void A_connection_that_is_incomplete_names_its_setting(string settings, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InvalidOperationException>(() => StorageConnection.Read(Settings(settings))).Message
        );

    [Fact]
    public void A_connection_string_wins_and_never_prints()
    {
        var settings = Settings("accountName=shop credential=managedidentity");
        settings[StorageConnection.Setting] = "AccountKey=secret";

        Assert.DoesNotContain(
            "secret",
            Assert.IsType<StorageConnection.ByKey>(StorageConnection.Read(settings)).ToString()
        );
    }

    private static IConfiguration Settings(string connection) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(SettingPairs.Under(StorageConnection.Setting, connection))
            .Build();
}
