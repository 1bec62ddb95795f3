using Parkway.Reports.Results;

namespace Parkway.Reports.Survey;

/// <summary>The first few of all routes that are offered, whatever order they come in.</summary>
/// <param name="most">How many to keep, from 1.</param>
/// <param name="order">Puts the worse of two routes first.</param>
/// <param name="areRivals">Whether only the worse of two routes may be kept.</param>
internal sealed class Leaders(int most, Comparison<LongerRoute> order, Func<LongerRoute, LongerRoute, bool> areRivals)
{
    public List<LongerRoute> Routes { get; } = [];

    /// <summary>The route that a newcomer must beat, or null while there is room.</summary>
    public LongerRoute? Last => Routes.Count == most ? Routes[^1] : null;

    public void Offer(LongerRoute route)
    {
        if (Routes.Exists(other => areRivals(other, route) && order(other, route) <= 0))
        {
            return;
        }

        Routes.RemoveAll(other => areRivals(other, route));
        Routes.Insert(Routes.FindLastIndex(other => order(other, route) < 0) + 1, route);
        if (Routes.Count > most)
        {
            Routes.RemoveAt(most);
        }
    }
}
