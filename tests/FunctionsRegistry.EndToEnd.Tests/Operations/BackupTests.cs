using System.IO.Compression;
using System.Reflection;
using System.Security.Cryptography;
using FunctionsRegistry.Core.Features.Backups;
using FunctionsRegistry.Core.Platform.Storage;

namespace FunctionsRegistry.EndToEnd.Tests.Operations;

public sealed class BackupTests : IAsyncLifetime, IDisposable
{
    private const string Sdl = """type Query { a: Int secret: Int @tag(name: "internal") }""";

    private TestRegistry source = null!;
    private TestTarget target = null!;
    private CliUser user = null!;

    public async Task InitializeAsync()
    {
        source = await TestRegistry.StartAsync(new() { FireTriggers = false });
        user = new CliUser(source);
        target = await source.CreateTargetAsync();
        await target.PublishAsync(Sdl, "author=Ada&commit=c1").Expect(201);
    }

    public async Task DisposeAsync() => await source.DisposeAsync();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_restored_registry_has_the_same_history_and_artifact_bytes_and_its_old_tokens_work()
    {
        // Random text does not compress, so its blobs are larger than the receiving registry's requests.
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        await target.PublishAsync($"\"é{RandomNumberGenerator.GetHexString(60_000)}\" {Sdl}", "wait=true").Expect(201);
        await target
            .SendAsync(
                "PUT",
                "",
                new
                {
                    upstream = new { url = "https://api.example/graphql", headers = new { key = "upstream-secret" } },
                }
            )
            .Expect(200);
        var check = await target.CheckAsync("type Query { b: Int }", "contextId=pr-1").Expect(422);
        await target.SendAsync("POST", $"/checks/{check["checkId"]}/approval").Expect(200);
        var (fullKey, contractKey, token) = (
            await target.CdnKeyAsync(),
            await target.CdnKeyAsync("public"),
            await target.TokenAsync("read", "check", "publish")
        );
        var revoked = await target.CreateCdnTokenAsync();
        await target.SendAsync("DELETE", $"/cdn-tokens/{revoked["id"]}").Expect(204);

        await user.RunAsync("export", "backup.zip").Exits(0, "Exported");
        await using var copy = await EmptyRegistryAsync(("Limits:RequestBytes", "20000"));
        Assert.Empty((await RestoreAsync(copy).Exits(0, "Restored")).Remarks());

        Assert.Equal(await ContentsAsync(source), await ContentsAsync(copy));
        var restored = target with { Registry = copy };
        foreach (
            var path in new[] { "/versions", "/versions?commit=c1", "/versions/2", "/checks", "/cdn-tokens", "/tokens" }
        )
            Assert.Equal(await ReadAsync(target, path), await ReadAsync(restored, path));
        foreach (
            var (artifact, key) in new[]
            {
                ("sdl", fullKey),
                ("introspection", fullKey),
                ("contracts/public/sdl", contractKey),
            }
        )
        {
            var (before, after) = (
                await target.FetchAsync(artifact, key, ("Accept-Encoding", "gzip")),
                await restored.FetchAsync(artifact, key, ("Accept-Encoding", "gzip")).Expect(200)
            );
            Assert.Equal(before.Bytes, after.Bytes);
            Assert.Equal(before.Headers["ETag"], after.Headers["ETag"]);
        }

        await restored.FetchAsync("sdl", contractKey).Expect(403);
        await restored.FetchAsync("sdl", revoked["token"]!).Expect(403);
        await restored.CheckAsync("type Query { b: Int }", "contextId=pr-1", token).Expect(200);
        await restored.PublishAsync("type Query { c: Int }", token: token).Expect(201);
        Assert.Equal(4, await restored.CountVersionsAsync());
        if (!OperatingSystem.IsWindows())
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(Path.Combine(user.Folder, "backup.zip"))
            );

        static async Task<string> ReadAsync(TestTarget of, string path) =>
            (await of.GetAsync(path).Expect(200)).Text.Replace(of.Registry.Url.Authority, "");
    }

    [Fact]
    public async Task A_restore_that_was_cut_short_goes_on_and_a_finished_one_revives_no_token()
    {
        var key = await target.CreateCdnTokenAsync();
        await user.RunAsync("export", "backup.zip").Exits(0);
        await using var copy = await EmptyRegistryAsync();
        var restored = target with { Registry = copy };

        copy.Probe.Fault = call =>
            call is { Method: "PUT" } && call.Path.StartsWith("served/", StringComparison.Ordinal)
                ? throw new InvalidOperationException()
                : StorageFault.None;
        await RestoreAsync(copy).Exits(2);
        copy.Probe.Restore();
        await restored.GetAsync("").Expect(404);
        await user.RunAsync("export", "other.zip").Exits(0);
        await RestoreAsync(copy, "other.zip").Exits(1, "partly restored");
        await RestoreAsync(copy).Exits(0, "Restored");
        await restored.FetchAsync("sdl", key["token"]!).Expect(200);

        await restored.SendAsync("DELETE", $"/cdn-tokens/{key["id"]}").Expect(204);
        await RestoreAsync(copy).Exits(0, "already been restored");
        await restored.FetchAsync("sdl", key["token"]!).Expect(403);
    }

    [Fact]
    public async Task A_registry_with_data_refuses_a_restore_and_takes_it_once_its_graphs_are_deleted()
    {
        var key = await target.CdnKeyAsync();
        await user.RunAsync("export", "backup.zip").Exits(0);
        await RestoreAsync(source).Exits(1, "already holds data");

        await source.SendAsync("DELETE", $"/v1/graphs/{target.Graph}").Expect(204);
        await RestoreAsync(source).Exits(0, "Restored");
        await source.FireTimerAsync();

        await target.FetchAsync("sdl", key).Expect(200);
    }

    [Fact]
    public async Task An_export_of_a_registry_that_keeps_changing_restores_to_one_that_holds_together()
    {
        var key = await target.CdnKeyAsync();
        var revoked = await target.CreateCdnTokenAsync();
        var doomed = await source.CreateTargetAsync();
        await doomed.PublishAsync(Sdl).Expect(201);
        await target.PublishAsync("type Query { second: Int }").Expect(201);
        await target.PublishAsync("type Query { third: Int }").Expect(201);
        var (pages, changed) = (new List<JsonNode>(), new HashSet<string>());
        var (late, lateKey) = (target, "");
        for (var cursor = ""; cursor is not null;)
        {
            var exported = await source.SendAsync("GET", $"/v1/export?limit=1&cursor={cursor}").Expect(200);
            pages.Add(exported.At("page")!);
            cursor = exported["nextCursor"];

            // Each change falls between two reads that it can put at odds.
            var (store, name) = (exported["page.store"], exported["page.blobs.0.name"]);
            if (store == "tables/graphs" && changed.Add(store))
            {
                await doomed.SendAsync("DELETE", "").Expect(204);
                lateKey = await (late = await source.CreateTargetAsync()).CdnKeyAsync();
            }

            if (name == $"{target.Id}/{revoked["id"]}")
                await target.SendAsync("DELETE", $"/cdn-tokens/{revoked["id"]}").Expect(204);
            if (store == "blobs/versions" && name == $"{target.Id}/2.json")
                for (var number = 4; number <= 20; number++)
                    await target.PublishAsync($"type Query {{ f{number}: Int }}").Expect(201);
        }

        await using var copy = await EmptyRegistryAsync();
        var route = $"/v1/restores/{Guid.NewGuid()}";
        foreach (
            var store in (
                await copy.SendAsync("PUT", route, new { format = 1, stores = Array.Empty<string>() }).Expect(200)
            )
                .At("order")!
                .AsArray()
        )
            foreach (var page in pages.Where(page => $"{page["store"]}" == $"{store}"))
                await copy.SendAsync("POST", $"{route}/pages", page.ToJsonString()).Expect(204);
        Assert.Contains($"versions/{target.Id}/20.json", (await ContentsAsync(copy)).Keys);
        await copy.SendAsync("POST", $"{route}/finish").Expect(204);
        await copy.FireTimerAsync();

        var restored = target with { Registry = copy };
        Assert.Equal("type Query { f9: Int }", await restored.FetchSdlAsync("sdl", key));
        Assert.DoesNotContain($"versions/{target.Id}/20.json", (await ContentsAsync(copy)).Keys);
        await restored.FetchAsync("sdl", revoked["token"]!).Expect(403);
        await (late with { Registry = copy }).FetchAsync("sdl", lateKey).Expect(403);
        await (doomed with { Registry = copy }).GetAsync("").ExpectProblem(404, "TARGET_NOT_FOUND");
        await copy.SendAsync("POST", $"{route}/pages", pages[0].ToJsonString()).ExpectProblem(409, "RESTORE_FINISHED");
    }

    [Fact]
    public async Task A_page_of_large_blobs_ends_early_and_the_next_goes_on_from_there()
    {
        var content = source.Get<RegistryStorage>().Container(Containers.Content);
        foreach (var name in "abc")
            await content.TryCreateAsync($"{target.Id}/{name}", new BinaryData(new byte[2_500_000]));

        await user.RunAsync("export", "backup.zip").Exits(0);

        using var backup = Cli.Backups.BackupFile.Open(Path.Combine(user.Folder, "backup.zip"));
        var pages = backup.Manifest.Pages.Where(page => page.Store == "blobs/content").ToList();
        Assert.Equal(2, pages.Count);
        Assert.Equal(
            await content.AllNamesAsync().ToListAsync(),
            pages.SelectMany(page => backup.Read(page).Blobs!.Value).Select(blob => blob.Name)
        );
    }

    [Fact]
    public async Task A_restore_under_another_encryption_key_says_which_setting_opens_the_secrets()
    {
        await target
            .SendAsync(
                "PUT",
                "",
                new
                {
                    upstream = new { url = "https://api.example/graphql", headers = new { key = "upstream-secret" } },
                }
            )
            .Expect(200);
        await user.RunAsync("export", "backup.zip").Exits(0);
        await using var copy = await EmptyRegistryAsync(("EncryptionKey", "another-encryption-key"));

        await RestoreAsync(copy).Exits(0, "does not open 1 of", "Registry__PreviousEncryptionKey");
    }

    [Fact]
    public async Task A_file_that_appears_during_an_export_is_replaced_only_by_force()
    {
        var path = Path.Combine(user.Folder, "backup.zip");
        var written = new Lazy<string>(() => user.Write("backup.zip", "another's"));
        source.Probe.Fault = call =>
        {
            _ = written.Value;
            return StorageFault.None;
        };

        await user.RunAsync("export", "backup.zip").Exits(2, "--force");

        Assert.Equal([path], Directory.GetFiles(user.Folder));
        Assert.Equal("another's", await File.ReadAllTextAsync(path));
        await user.RunAsync("export", "backup.zip", "--force").Exits(0);
        using var zip = ZipFile.OpenRead(path);
        Assert.NotNull(zip.GetEntry("manifest.json"));
    }

    [Fact]
    public async Task A_bad_file_or_token_changes_nothing()
    {
        await user.RunAsync("export", "backup.zip").Exits(0);
        await user.RunAsync("export", "backup.zip").Exits(2, "--force");
        await user.RunAsync("export", "nowhere/backup.zip").Exits(2, "no folder");
        using (var zip = ZipFile.Open(Path.Combine(user.Folder, "backup.zip"), ZipArchiveMode.Update))
        using (var page = zip.Entries[0].Open())
            page.WriteByte((byte)' ');

        await using var copy = await EmptyRegistryAsync();
        await RestoreAsync(copy).Exits(2, "damaged");
        await RestoreAsync(copy, user.Write("schema.graphql", Sdl)).Exits(2, "not a file that `fnreg export` wrote");
        await RestoreAsync(copy, "missing.zip").Exits(2, "no file");
        Assert.Empty(await StorageDump.ReadAsync(copy.Storage));

        user.Variables["FNREG_TOKEN"] = await target.TokenAsync("read", "manage");
        await user.RunAsync("export", "refused.zip").Exits(1, "Only the admin token");
        Assert.Equal(
            ["backup.zip", "schema.graphql"],
            Directory.GetFiles(user.Folder).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task The_routes_refuse_what_no_export_gave_out()
    {
        await using var copy = await EmptyRegistryAsync();
        var route = $"/v1/restores/{Guid.NewGuid()}";
        await copy.SendAsync("GET", "/v1/export?cursor=nonsense").ExpectProblem(400, "INVALID_FIELD", "`cursor`");
        await copy.SendAsync("POST", $"{route}/finish").ExpectProblem(404, "RESTORE_NOT_FOUND");
        await copy.SendAsync("PUT", route, new { format = 2, stores = Array.Empty<string>() })
            .ExpectProblem(400, "INVALID_BACKUP", "newer release");
        await copy.SendAsync("PUT", route, new { format = 1, stores = new[] { "blobs/packages" } })
            .ExpectProblem(400, "INVALID_BACKUP", "`blobs/packages`");
        await copy.SendAsync("PUT", route, new { format = 1, stores = Array.Empty<string>() }).Expect(200);

        object?[] blobs =
        [
            null,
            new { name = "../a" },
            new { name = $"{target.Id}/../../packages/a" },
            new { name = $"{target.Id}/a", piece = new { index = 2, count = 2 } },
        ];
        foreach (var blob in blobs)
            await copy.SendAsync("POST", $"{route}/pages", new { store = "blobs/content", blobs = new[] { blob } })
                .ExpectProblem(400, "INVALID_BACKUP");
        await copy.SendAsync(
                "POST",
                $"{route}/pages",
                new { store = "tables/graphs", rows = new[] { new { row = "a" } } }
            )
            .ExpectProblem(400, "INVALID_BACKUP");
    }

    [Fact]
    public void Every_container_and_table_is_in_a_backup()
    {
        var stores = NamesIn(typeof(Containers))
            .Select(name => $"blobs/{name}")
            .Concat(NamesIn(typeof(Tables)).Except([Tables.Restores]).Select(name => $"tables/{name}"))
            .Order();

        Assert.Equal(stores, BackupStores.ExportOrder.Select(store => store.Id).Order());
        Assert.Equal(stores, BackupStores.RestoreOrder.Select(store => store.Id).Order());

        static IEnumerable<string> NamesIn(Type list) =>
            list.GetFields(BindingFlags.Public | BindingFlags.Static)
                .Where(field => field.IsLiteral)
                .Select(field => $"{field.GetValue(null)}");
    }

    private static Task<TestRegistry> EmptyRegistryAsync(params (string, string)[] settings) =>
        TestRegistry.StartAsync(new() { FireTriggers = false, Settings = settings.ToDictionary() });

    /// <summary>Without the note of the restore itself.</summary>
    private static async Task<Dictionary<string, string>> ContentsAsync(TestRegistry registry) =>
        (await StorageDump.ReadAsync(registry.Storage))
            .Where(item => !item.Key.StartsWith("table restores/", StringComparison.Ordinal))
            .ToDictionary();

    private Task<ProcessResult> RestoreAsync(TestRegistry into, string file = "backup.zip") =>
        user.RunAsync("restore", file, "--registry", into.Url.AbsoluteUri);
}
