namespace Parkway.Model;

/// <summary>Asks for the cheapest set of links that meets some demands.</summary>
/// <param name="Costs">What each link costs.</param>
internal sealed record IntegerProgram(double[] Costs);

/// <summary>What a solver found out about an <see cref="IntegerProgram"/>.</summary>
/// <param name="Bound">No set that meets the demands costs less.</param>
internal sealed record IntegerSolution(double Bound);
