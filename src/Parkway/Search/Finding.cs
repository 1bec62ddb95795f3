namespace Parkway.Search;

/// <summary>What a <see cref="FaultSearch"/> found out about a requirement.</summary>
internal enum Finding : byte
{
    /// <summary>Whatever fails, a short enough detour survives.</summary>
    Safe,

    /// <summary>Some faults that count against the requirement leave no short enough detour.</summary>
    Broken,

    /// <summary>The work limit ran out first.</summary>
    Undecided,
}
