namespace Parkway.Cuts;

/// <summary>Every valid design has at least <paramref name="Count"/> of these distinct links.</summary>
internal sealed record Demand(int[] Links, int Count);
