namespace Parkway.Support;

/// <summary>Reports one stage's progress as a part of the whole, from one share up to another.</summary>
internal sealed class ProgressSlice(Action<double> whole, double from, double to) : IProgress<double>
{
    public static Action<double> Of(Action<double> whole, double from, double to) => new ProgressSlice(whole, from, to).Report;

    public void Report(double value) => whole(from + (value * (to - from)));
}
