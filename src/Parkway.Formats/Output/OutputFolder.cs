using Parkway.Formats.Messages;

namespace Parkway.Formats.Output;

/// <summary>A folder that appears whole or not at all: it is written beside its path, and then renamed.</summary>
/// <remarks>A file is named by its path within the folder, with '/' after the one subfolder it may lie in.</remarks>
internal sealed class OutputFolder
{
    private readonly string _path;

    /// <summary>Checks, before any long work, that the path can be written and holds none of the inputs.</summary>
    /// <exception cref="InputException">It cannot be used.</exception>
    public OutputFolder(string path, params ReadOnlySpan<string?> inputs)
    {
        Name = Phrases.Printable(path);
        _path = path.Length == 0 ? path : OutputFile.Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (path.Length == 0 || File.Exists(_path) || Path.GetDirectoryName(_path) is null)
        {
            throw new InputException($"{Phrases.Quote(path)} cannot be the folder to write. Name a new folder.");
        }

        if (Holds(Environment.CurrentDirectory))
        {
            throw new InputException($"{Name}: the output would replace the current folder. Name a new one.");
        }

        foreach (string? input in inputs)
        {
            if (File.Exists(input) && Holds(input))
            {
                throw new InputException($"{Name}: the output would replace the folder of an input. Name a new one.");
            }
        }

        OutputFile.ThrowIfUnwritable(_path, Name);
    }

    /// <summary>The path as messages show it.</summary>
    public string Name { get; }

    /// <summary>The full path of one of the folder's files.</summary>
    public string PathOf(string file) => Path.Combine(_path, file);

    /// <summary>
    /// All that is in the folder now, but for subfolders that hold something. Symbolic links are not followed.
    /// </summary>
    public IEnumerable<(string File, FileSystemInfo Entry)> Contents()
    {
        foreach (FileSystemInfo entry in Directory.Exists(_path) ? new DirectoryInfo(_path).GetFileSystemInfos() : [])
        {
            FileSystemInfo[] inner = entry is DirectoryInfo { LinkTarget: null } sub ? sub.GetFileSystemInfos() : [];
            if (inner.Length == 0)
            {
                yield return (entry.Name, entry);
            }

            foreach (FileSystemInfo file in inner)
            {
                yield return ($"{entry.Name}/{file.Name}", file);
            }
        }
    }

    /// <summary>Writes the folder. If that fails, whatever was at the path stays as it is.</summary>
    /// <param name="files">The new files.</param>
    /// <param name="replaced">The <see cref="Contents"/> that may go. Nothing else is ever deleted.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public void Write(
        IReadOnlyDictionary<string, byte[]> files, IReadOnlyList<string> replaced, CancellationToken cancellation)
    {
        string fresh = OutputFile.TemporaryPathBeside(_path);
        string? earlier = Directory.Exists(_path) ? OutputFile.TemporaryPathBeside(_path) : null;
        try
        {
            Directory.CreateDirectory(fresh);
            if (earlier is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(fresh, File.GetUnixFileMode(_path));
            }

            foreach (var (file, bytes) in files)
            {
                cancellation.ThrowIfCancellationRequested();
                string path = Path.Combine(fresh, file);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path, bytes);
            }

            Swap(fresh, earlier);
        }
        finally
        {
            if (Directory.Exists(fresh))
            {
                Directory.Delete(fresh, recursive: true);
            }
        }

        if (earlier is not null)
        {
            Remove(earlier, replaced);
        }
    }

    /// <summary>Deletes name by name, so a file that has arrived since the check stays, and fails the call.</summary>
    private static void Remove(string folder, IReadOnlyList<string> files)
    {
        foreach (string path in files.Select(file => Path.Combine(folder, file)).Where(File.Exists))
        {
            File.Delete(path);
        }

        Array.ForEach(Directory.GetDirectories(folder), Directory.Delete);
        Directory.Delete(folder);
    }

    /// <summary>No rename replaces a folder that holds files, so the earlier one steps aside first.</summary>
    private void Swap(string fresh, string? earlier)
    {
        if (earlier is not null)
        {
            Directory.Move(_path, earlier);
        }

        try
        {
            Directory.Move(fresh, _path);
        }
        catch when (earlier is not null)
        {
            Directory.Move(earlier, _path);
            throw;
        }
    }

    private bool Holds(string path) => (OutputFile.Resolve(path) + Path.DirectorySeparatorChar)
        .StartsWith(_path + Path.DirectorySeparatorChar, OutputFile.Comparison);
}
