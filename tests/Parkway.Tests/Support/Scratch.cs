using System.Text;

namespace Parkway.Tests.Support;

/// <summary>A temporary folder for one test.</summary>
public abstract class Scratch : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("parkway-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Copies the bundled example's tables into the folder.</summary>
    protected void SaveExamples()
    {
        foreach (string table in Directory.GetFiles(Repository.PathOf("examples"), "*.csv"))
        {
            File.Copy(table, PathOf(Path.GetFileName(table)));
        }
    }

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }
}
