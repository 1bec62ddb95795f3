namespace Parkway.Model;

/// <summary>Asks for the cheapest set of links that meets some demands. The links are numbered from 0.</summary>
/// <param name="Costs">What each link costs.</param>
/// <param name="Demands">The demands.</param>
/// <param name="Known">A set that is thought to meet them, for the solver to beat, or null.</param>
internal sealed record IntegerProgram(double[] Costs, IReadOnlyList<Demand> Demands, int[]? Known);

/// <summary>What a solver found out about an <see cref="IntegerProgram"/>.</summary>
/// <param name="Bound">No set costs less, as far as the solver's arithmetic goes. Infinity means there is none.</param>
/// <param name="Links">The cheapest set that was found, or null.</param>
internal sealed record IntegerSolution(double Bound, int[]? Links);
