using Parkway.Formats.Messages;
using Parkway.Formats.Options;

namespace Parkway.Formats.Tables;

/// <summary>Stops at an unusable row or, if the user asked for that, counts it.</summary>
/// <param name="skip">Whether to go on.</param>
/// <param name="skippable">Whether the option to skip rows applies to this file, and so belongs in the remedy.</param>
internal sealed class InvalidRows(bool skip, bool skippable = true)
{
    public bool Skip => skip;

    public long Count { get; private set; }

    /// <summary>Where the first skipped row is, and what is wrong with it.</summary>
    public Message? First { get; private set; }

    public InvalidRows Copy() => (InvalidRows)MemberwiseClone();

    /// <summary>Reports a row. The <paramref name="problem"/> ends in a remedy, without a full stop.</summary>
    public void Add(Table table, long offset, Message problem)
    {
        if (!skip && skippable)
        {
            throw table.Error(offset, $"{problem}, or pass {OptionNames.SkipInvalid} to leave such rows out.");
        }

        if (!skip)
        {
            throw table.Error(offset, problem + ".");
        }

        First ??= table.Error(offset, problem + ".").Text;
        Count++;
    }
}
