using Parkway.Formats.Messages;

namespace Parkway.Formats.Output;

/// <summary>A file that appears whole or not at all: it is written beside its path, and then renamed.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;

    // A device or a named pipe, which must be written to and never replaced.
    private readonly FileStream? _inPlace;

    private OutputFile(string path, FileStream? inPlace) => (_path, _inPlace) = (path, inPlace);

    /// <summary>How this system compares paths.</summary>
    public static StringComparison Comparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Checks, before any long work, that the path can be written and is none of the inputs.</summary>
    /// <exception cref="InputException">It cannot be used.</exception>
    public static OutputFile Prepare(string path, params ReadOnlySpan<string?> inputs)
    {
        string name = Phrases.Printable(path);
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"{Phrases.Quote(path)} is not a file name. Name the file to write.");
        }

        bool device = IsDevice(Path.GetFullPath(path));
        string resolved = device ? path : Resolve(path);
        foreach (string? input in inputs)
        {
            if (File.Exists(input) && resolved.Equals(Resolve(input), Comparison))
            {
                throw new InputException($"{name}: the output would replace an input. Choose another name.");
            }
        }

        try
        {
            var file = new OutputFile(resolved, device ? OpenInPlace(resolved) : OpenPipe(resolved));
            if (file._inPlace is null)
            {
                ThrowIfUnwritable(resolved, name);
            }

            return file;
        }
        catch (Exception failure) when (IsAboutPlace(failure))
        {
            throw Unwritable(name, failure);
        }
    }

    /// <summary>Tries to create a file beside a full path, which messages call <paramref name="name"/>.</summary>
    /// <exception cref="InputException">That fails.</exception>
    public static void ThrowIfUnwritable(string path, string name)
    {
        try
        {
            string probe = TemporaryPathBeside(path);
            File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception failure) when (IsAboutPlace(failure))
        {
            throw Unwritable(name, failure);
        }
    }

    public static string TemporaryPathBeside(string path) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".parkway-{Path.GetRandomFileName()}.tmp");

    /// <summary>
    /// The full path with every symbolic link followed, so that a link is written through and an input is known by any
    /// name.
    /// </summary>
    public static string Resolve(string path, int linksLeft = 40)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        full = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(full).LinkTarget is not string target ? full
            : linksLeft > 0 ? Resolve(Path.Combine(folder, target), linksLeft - 1)
            : throw new InputException($"{Phrases.Printable(path)}: the symbolic links form a loop. Name a real file.");
    }

    /// <summary>Writes the file. If <paramref name="write"/> fails, whatever was at the path stays as it is.</summary>
    public void Write(Action<Stream> write)
    {
        if (_inPlace is not null)
        {
            write(_inPlace);
            _inPlace.Flush();
            return;
        }

        string temporary = TemporaryPathBeside(_path);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, _path, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Whether writing this file would replace another output.</summary>
    public bool Replaces(OutputFile? other) => _inPlace is null && _path.Equals(other?._path, Comparison);

    public void Dispose() => _inPlace?.Dispose();

    private static bool IsAboutPlace(Exception failure) => failure
        is DirectoryNotFoundException or FileNotFoundException or UnauthorizedAccessException or PathTooLongException;

    private static InputException Unwritable(string name, Exception failure) =>
        new(failure is UnauthorizedAccessException
            ? $"{name}: no permission to write there. Choose another folder."
            : $"{name}: the folder does not exist. Create it, or choose another.");

    private static bool IsDevice(string path) =>
        (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal) && Path.Exists(path))
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>Opens the path if it is a named pipe. Of the files with no length, only those cannot seek.</summary>
    private static FileStream? OpenPipe(string path)
    {
        FileStream? stream = !OperatingSystem.IsWindows() && new FileInfo(path) is { Exists: true, Length: 0 } ? OpenInPlace(path) : null;
        if (stream is { CanSeek: true })
        {
            stream.Dispose();
            return null;
        }

        return stream;
    }

    private static FileStream OpenInPlace(string path) => new(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
}
