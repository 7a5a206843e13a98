using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace FunctionsRegistry.LocalHost;

/// <summary>Where a local registry keeps its storage and its generated secrets.</summary>
internal sealed class DataFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public DataFolder(string path)
    {
        try
        {
            var isNew = !Directory.Exists(path);
            FullPath = Directory.CreateDirectory(path).FullName;

            // It holds secrets, and is usually made inside a checkout.
            if (isNew)
            {
                using var turn = WaitForTurn();
                File.WriteAllText(PathOf(".gitignore"), "*\n");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new StartupException(
                $"The data folder {path} cannot be made ({error.Message.TrimEnd('.')}). Choose another with --data."
            );
        }
    }

    public string FullPath { get; }

    public string PathOf(string name) => Path.Combine(FullPath, name);

    /// <summary>
    /// The secret in this file, which is generated the first time. Two processes that start together get the same one.
    /// </summary>
    public string Secret(string name)
    {
        if (!File.Exists(PathOf(name)))
        {
            // A move that refuses to overwrite would not do: on Unix it looks first and renames after, so two can both
            // succeed.
            using var turn = WaitForTurn();
            if (!File.Exists(PathOf(name)))
                WriteSecret(name, RandomNumberGenerator.GetHexString(48, lowercase: true));
        }

        return File.ReadAllText(PathOf(name)).Trim();
    }

    /// <summary>The file appears whole, and is on the disk before anything is encrypted with it.</summary>
    public void WriteSecret(string name, string secret)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;

        var draft = PathOf($"{name}.{Guid.NewGuid():N}");
        using (var file = new FileStream(draft, options))
        {
            file.Write(Encoding.UTF8.GetBytes(secret));
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, PathOf(name), overwrite: true);
    }

    /// <summary>Held while Azurite runs here: two on the same files would overwrite each other's data.</summary>
    public IDisposable LockStorage()
    {
        try
        {
            return Lock("azurite.lock");
        }
        catch (IOException)
        {
            throw new StartupException(
                $"Another `fnreg dev` is using {FullPath}. Stop it, or choose another folder with --data."
            );
        }
    }

    /// <summary>
    /// Held for a moment by whoever makes the folder's first files. The system lets go of it if its holder dies.
    /// </summary>
    private FileStream WaitForTurn()
    {
        for (var waited = Stopwatch.StartNew(); ; Thread.Sleep(5))
        {
            try
            {
                return Lock("setup.lock");
            }
            catch (IOException) when (waited.Elapsed < Patience)
            {
                // Another process has the turn.
            }
        }
    }

    private FileStream Lock(string name) => new(PathOf(name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
}
