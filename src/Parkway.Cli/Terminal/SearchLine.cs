using Parkway.Formats.Messages;

namespace Parkway.Cli.Terminal;

/// <summary>Shows the optimizer's best cost, bound and gap on a stage's line.</summary>
/// <param name="stage">The stage.</param>
/// <param name="noun">What the cost is called.</param>
internal sealed class SearchLine(Stage stage, string noun) : IProgress<OptimizeProgress>
{
    public void Report(OptimizeProgress value) => stage.Show(() => Describe(value));

    private string Describe(OptimizeProgress state)
    {
        string best = state.Cost is double cost ? $"{noun} {Figures.Length(cost)}" : "no design yet";
        string done = state.Share is double used ? $"{(int)(100 * used),3}% " : "";
        if (state.Stretch is double stretch)
        {
            // Under a budget the stretch is what improves, and the cost's gap says nothing of it.
            return $"{done} stretch {Figures.Length(stretch)}, {best}";
        }

        string bound = $", bound {Figures.AtLeast(state.LowerBound)}";
        string gap = state.Gap is double share && double.IsFinite(share) ? $", gap {Figures.AtMost(share)}" : "";
        return $"{done} {best}{bound}{gap}";
    }
}
