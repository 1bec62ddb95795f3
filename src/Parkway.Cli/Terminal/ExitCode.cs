namespace Parkway.Cli.Terminal;

/// <summary>The exit codes that scripts rely on.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The answer is no: there is a counterexample, or no design can exist.</summary>
    public const int Refuted = 1;

    public const int BadInput = 2;

    /// <summary>A limit on work or time, memory or the disk stopped the command.</summary>
    public const int NotFinished = 3;

    public const int Interrupted = 130;
}
