using Parkway.Search;

namespace Parkway.Reports.Survey;

/// <summary>What a <see cref="RouteSurvey"/> looks at.</summary>
/// <param name="Design">The design.</param>
/// <param name="Input">All edges, with the same risks. If null, routes gain length over their healthy selves.</param>
/// <param name="Failures">The sets of risks that each get figures of their own, each ascending.</param>
/// <param name="Faults">How many risks may fail together. Only such failures count for the length gained.</param>
/// <param name="Combinations">How many of the slowest combinations to find.</param>
internal sealed record SurveyPlan(Design Design, Design? Input, int[][] Failures, int Faults, int Combinations);
