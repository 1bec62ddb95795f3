using System.CommandLine;

namespace Parkway.Cli.Options;

/// <summary>An option that names a file to read, which no output may then replace.</summary>
internal sealed class InputFileOption(string name) : Option<string?>(name);
