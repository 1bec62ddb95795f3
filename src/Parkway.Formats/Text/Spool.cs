namespace Parkway.Formats.Text;

/// <summary>Private temporary files that vanish with the process.</summary>
internal static class Spool
{
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    /// <summary>A temporary file with what <paramref name="write"/> puts in it.</summary>
    public static FileStream Fill(Action<FileStream> write)
    {
        FileStream file = Create();
        try
        {
            write(file);
            file.Flush();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Copies a stream to a temporary file, and closes it.</summary>
    public static FileStream Copy(Stream source, CancellationToken cancellation)
    {
        using (source)
        {
            // A read from a pipe cannot be interrupted, but the wait for it can.
            return Fill(file => source.CopyToAsync(file, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult());
        }
    }
}
