using System.Collections.Concurrent;
using Parkway.Model;

namespace Parkway.Search;

/// <summary>Finds the input's best routes under faults, which a pair's limit follows. Any thread may ask.</summary>
/// <remarks>
/// The same questions recur, so answers are remembered. An answer does not depend on who asked first.
/// </remarks>
internal sealed class Yardstick(Problem problem)
{
    /// <summary>What one question counts as, in the unit of a path search's work, whether it is new or not.</summary>
    public const int Work = 200;

    private const int MaxRemembered = 1 << 20;
    private const int MaxRememberedFaults = 2;
    private const int NoFault = -1;

    private readonly ConcurrentDictionary<Question, InputRoute?> _answers = new();
    private readonly ConcurrentStack<GuidedSearch> _idle = new();
    private int _remembered;

    /// <summary>The design that has every edge.</summary>
    public Design Input { get; } = Design.OfInput(problem);

    /// <summary>The best route, or null if there is none. No risk of the two nodes may have failed.</summary>
    public InputRoute? Find(int source, int target, RiskSet failed, SourceBounds bounds)
    {
        ReadOnlySpan<int> faults = failed.Members;
        if (faults.Length > MaxRememberedFaults)
        {
            return Search(source, target, failed, bounds);
        }

        int first = faults.Length > 0 ? faults[0] : NoFault;
        int second = faults.Length > 1 ? faults[1] : NoFault;
        var question = new Question(source, target, Math.Min(first, second), Math.Max(first, second));
        if (_answers.TryGetValue(question, out InputRoute? route))
        {
            return route;
        }

        route = Search(source, target, failed, bounds);
        if (_remembered < MaxRemembered && _answers.TryAdd(question, route))
        {
            Interlocked.Increment(ref _remembered);
        }

        return route;
    }

    private InputRoute? Search(int source, int target, RiskSet failed, SourceBounds bounds)
    {
        GuidedSearch search = _idle.TryPop(out GuidedSearch? idle) ? idle : new(Input);
        InputRoute? route = search.Find(source, target, failed, bounds);
        _idle.Push(search);
        return route;
    }

    private readonly record struct Question(int Source, int Target, int LowerFault, int HigherFault);
}
