namespace Parkway.Cli.Terminal;

/// <summary>The input is fine, but the job cannot be finished. The message says why, and what to do.</summary>
internal sealed class UnfinishedException(string message) : Exception(message);
