using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Parkway.Cli;

namespace Parkway.Tests.Support;

public sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;

    public int this[string key] => Json.GetProperty(key).GetInt32();

    public Outcome Exits(int code)
    {
        Assert.True(Code == code, $"Exit {Code}, not {code}: {Output}{Error}");
        return this;
    }

    /// <summary>Asserts exit 2, with a message that has all of the parts.</summary>
    public void IsRefused(params string[] parts)
    {
        Exits(2);
        Assert.All(parts, part => Assert.Contains(part, Error[Error.IndexOf("error: ", StringComparison.Ordinal)..]));
        Assert.Empty(Output);
    }
}

/// <summary>Runs Parkway's command line, and other programs.</summary>
public static class Programs
{
    /// <summary>
    /// Has the processes that the tests start optimize a method only after 1,000 calls. Most live for seconds, and
    /// would spend a third of their time on optimizing start-up code. The runtime reads the number as hexadecimal.
    /// </summary>
    [ModuleInitializer]
    internal static void OptimizeLate() => Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "3E8");

    /// <summary>Runs a command inside this process.</summary>
    public static Outcome Run(params string[] args) => Run(CancellationToken.None, args);

    public static Outcome Run(CancellationToken cancellation, params string[] args)
    {
        using MemoryStream output = new(), error = new();
        int code = App.Run(args, new(output, error, IsTerminal: false), cancellation);
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>How to start Parkway as a process of its own.</summary>
    public static ProcessStartInfo AsProcess(params string[] args) => Command("dotnet", [typeof(App).Assembly.Location, .. args]);

    public static ProcessStartInfo Command(string program, params string[] args) =>
        new(program, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true, StandardOutputEncoding = Encoding.UTF8 };

    /// <summary>Runs another program, or skips the test if it is not installed.</summary>
    public static Outcome External(string program, params string[] args)
    {
        Need(program);
        return Command(program, args).Complete();
    }

    /// <summary>Skips the test if a program is not installed.</summary>
    public static void Need(string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        bool isOnPath = folders.Any(folder => File.Exists(Path.Combine(folder, program)));
        Repository.Need(File.Exists(program) || isOnPath, program);
    }

    public static Outcome Complete(this ProcessStartInfo start, string input = "")
    {
        using Process process = Process.Start(start);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return process.Finish();
    }

    public static Outcome Finish(this Process process)
    {
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }
}
