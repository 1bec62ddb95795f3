namespace Parkway.Model;

/// <summary>Asks for the cheapest set of links that meets some demands. The links are numbered from 0.</summary>
/// <param name="Costs">What each link costs.</param>
/// <param name="Demands">The demands.</param>
/// <param name="Ceiling">Sets that cost more are of no interest. It may be infinite.</param>
internal sealed record IntegerProgram(double[] Costs, IReadOnlyList<Demand> Demands, double Ceiling);

/// <summary>What a solver found out about an <see cref="IntegerProgram"/>.</summary>
/// <param name="Bound">
/// No set within the ceiling costs less, as far as the solver's arithmetic goes. It is infinite if there is no such set.
/// </param>
/// <param name="Links">The cheapest set that was found, or null.</param>
internal sealed record IntegerSolution(double Bound, int[]? Links);
