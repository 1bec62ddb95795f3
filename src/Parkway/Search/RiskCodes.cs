using System.Runtime.CompilerServices;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Search;

/// <summary>
/// Writes the risks of an arc as one integer. Most arcs have one risk, which is its own code, or have
/// <see cref="NoRisk"/>. A negative code points to a list of several.
/// </summary>
internal sealed class RiskCodes
{
    /// <summary>The code of an arc that never fails. No risk has this number.</summary>
    public const int NoRisk = int.MaxValue;

    // Each list is its length, followed by its risks.
    private readonly Buffer<int> _lists = new();

    // The codes of released lists by their length, so that swapping links takes no more memory over time.
    private Dictionary<int, Stack<int>>? _released;

    /// <summary>The risks behind any code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Risks(ref readonly int code)
    {
        if (code < 0)
        {
            return Several(code);
        }

        return code == NoRisk ? default : new(in code);
    }

    /// <summary>The risks behind a negative code.</summary>
    public ReadOnlySpan<int> Several(int code) => _lists.Span.Slice(~code + 1, _lists[~code]);

    /// <summary>Whether some risk behind a code has failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDown(int code, RiskSet failed) =>
        code >= 0 ? failed.Contains(code) : failed.ContainsAny(Several(code));

    public int Encode(ReadOnlySpan<int> risks)
    {
        if (risks.Length <= 1)
        {
            return risks.IsEmpty ? NoRisk : risks[0];
        }

        int code = Reserve(risks.Length);
        risks.CopyTo(_lists.Span[(~code + 1)..]);
        return code;
    }

    /// <summary>Lets a later arc reuse the room of a code that is no longer in use.</summary>
    public void Release(int code)
    {
        if (code >= 0)
        {
            return;
        }

        _released ??= [];
        int length = _lists[~code];
        if (!_released.TryGetValue(length, out Stack<int>? codes))
        {
            codes = new();
            _released.Add(length, codes);
        }

        codes.Push(code);
    }

    private int Reserve(int length)
    {
        if (_released?.GetValueOrDefault(length) is { Count: > 0 } codes)
        {
            return codes.Pop();
        }

        int start = _lists.Count;
        _lists.Extend(1 + length)[0] = length;
        return ~start;
    }
}
