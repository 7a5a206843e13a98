using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Backups;

/// <summary>The table of contents of a backup. It is written last, so a file that has one is whole.</summary>
/// <param name="Format">The storage format of the registry that it came from.</param>
internal sealed record BackupManifest(int Format, Guid Id, DateTimeOffset CreatedAt, ImmutableArray<BackupEntry> Pages);

internal sealed record BackupEntry(string Store, string File, int Items, string Sha256);

/// <summary>A backup: a zip of the registry's export pages as JSON, and a manifest with the hash of each.</summary>
internal sealed class BackupFile : IDisposable
{
    private const string ManifestName = "manifest.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
    };

    private readonly ZipArchive zip;

    private BackupFile(ZipArchive zip, BackupManifest manifest) => (this.zip, Manifest) = (zip, manifest);

    public BackupManifest Manifest { get; }

    /// <summary>The file appears only when it is complete, and only its owner may read it.</summary>
    public static async Task<BackupManifest> WriteAsync(
        string path,
        IAsyncEnumerable<ExportedPage> pages,
        DateTimeOffset now,
        bool replace
    )
    {
        RequireWritable(path, replace);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        var manifest = new BackupManifest(StoredDocument.CurrentFormat, Guid.NewGuid(), now, []);
        var partial = $"{path}.{manifest.Id:N}.partial";
        try
        {
            using (var file = new FileStream(partial, options))
            {
                using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
                {
                    await foreach (var (format, page, _) in pages)
                        manifest = manifest with
                        {
                            Format = format,
                            Pages =
                                page.Count == 0
                                    ? manifest.Pages
                                    : manifest.Pages.Add(AddPage(zip, page, manifest.Pages.Length)),
                        };
                    Add(zip, ManifestName, manifest);
                }

                file.Flush(flushToDisk: true);
            }

            // An export takes long enough for another to have written the file meanwhile.
            RequireWritable(path, replace);
            File.Move(partial, path, replace);
            return manifest;
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>Checks every page first, so that a damaged file restores nothing.</summary>
    public static BackupFile Open(string path)
    {
        ZipArchive? zip = null;
        try
        {
            zip = ZipFile.OpenRead(path);
            var manifest = JsonSerializer.Deserialize<BackupManifest>(Bytes(zip, ManifestName), Json);
            if (
                manifest is not { Pages.IsDefault: false }
                || manifest.Pages.Any(page => page?.File is null || HashOf(Bytes(zip, page.File)) != page.Sha256)
            )
                throw new InvalidDataException();
            return new BackupFile(zip, manifest);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            zip?.Dispose();
            throw new Failure(
                ExitCodes.Fault,
                "INVALID_BACKUP",
                $"{path} is damaged, or is not a file that `fnreg export` wrote. Nothing was restored. Use another copy."
            );
        }
    }

    public BackupPage Read(BackupEntry entry) => JsonSerializer.Deserialize<BackupPage>(Bytes(zip, entry.File), Json)!;

    public void Dispose() => zip.Dispose();

    private static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static void RequireWritable(string path, bool replace)
    {
        if (!Directory.Exists(Path.GetDirectoryName(path)))
            throw Failure.Usage($"There is no folder {Path.GetDirectoryName(path)}. Create it, or choose another.");
        if (File.Exists(path) && !replace)
            throw Failure.Usage($"{path} exists. Choose another name, or pass --force to replace it.");
    }

    private static BackupEntry AddPage(ZipArchive zip, BackupPage page, int number)
    {
        var name = $"{page.Store}/{number:D6}.json";
        return new BackupEntry(page.Store!, name, page.Count, HashOf(Add(zip, name, page)));
    }

    private static byte[] Add<T>(ZipArchive zip, string name, T value)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(value, Json);
        using var entry = zip.CreateEntry(name).Open();
        entry.Write(bytes);
        return bytes;
    }

    private static byte[] Bytes(ZipArchive zip, string name)
    {
        using var entry = (zip.GetEntry(name) ?? throw new InvalidDataException()).Open();
        var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }
}
