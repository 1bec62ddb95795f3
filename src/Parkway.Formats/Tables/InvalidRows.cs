namespace Parkway.Formats.Tables;

/// <summary>Stops at an unusable row or, if the user asked for that, counts it.</summary>
/// <param name="skip">Whether to go on.</param>
/// <param name="skippable">Whether <c>--skip-invalid</c> applies to this file, and so belongs in the remedy.</param>
internal sealed class InvalidRows(bool skip, bool skippable = true)
{
    public bool Skip => skip;

    public long Count { get; private set; }

    /// <summary>Where the first skipped row is, and what is wrong with it.</summary>
    public string? First { get; private set; }

    public InvalidRows Copy() => (InvalidRows)MemberwiseClone();

    /// <summary>Reports a row. The <paramref name="problem"/> ends in a remedy, without a full stop.</summary>
    public void Add(Table table, long offset, string problem)
    {
        if (!skip)
        {
            throw table.Error(offset, problem + (skippable ? ", or pass --skip-invalid to leave such rows out." : "."));
        }

        First ??= table.Error(offset, problem + ".").Message;
        Count++;
    }
}
