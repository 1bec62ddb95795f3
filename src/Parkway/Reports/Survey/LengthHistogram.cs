using System.Globalization;
using Parkway.Model;

namespace Parkway.Reports.Survey;

/// <summary>Counts routes by the length that they gain, in bands that end at 1, 2 and 5 times a power of ten.</summary>
internal sealed class LengthHistogram
{
    /// <summary>Besides the band of no gain, so many are shown. The lowest takes in all that are lower.</summary>
    private const int Shown = 8;

    private static readonly double[] Limits = [0, .. Enumerable.Range(-307, 615).SelectMany(_ => "125", Limit)];

    private readonly long[] _healthy = new long[Limits.Length];
    private readonly long[] _worst = new long[Limits.Length];

    /// <summary>Counts a route that gains so much while nothing fails, and so much under its worst failure.</summary>
    public void Count(double healthy, double worst)
    {
        _healthy[BandOf(healthy)]++;
        _worst[BandOf(worst)]++;
    }

    public void Add(LengthHistogram other)
    {
        for (int band = 0; band < Limits.Length; band++)
        {
            _healthy[band] += other._healthy[band];
            _worst[band] += other._worst[band];
        }
    }

    /// <summary>The bands from no gain to the largest, or none if there are no routes.</summary>
    public List<LengthBand> ToBands()
    {
        int[] used = [.. Enumerable.Range(0, Limits.Length).Where(band => _healthy[band] + _worst[band] > 0)];
        if (used.Length == 0)
        {
            return [];
        }

        double routes = _healthy.Sum();
        List<LengthBand> bands = [Merged(0, 0)];
        int lowest = Math.Max(used.FirstOrDefault(band => band > 0, 1), used[^1] - Shown + 1);
        for (int band = lowest; band <= used[^1]; band++)
        {
            bands.Add(Merged(band == lowest ? 1 : band, band));
        }

        return bands;

        LengthBand Merged(int first, int last) =>
            new(Limits[last], _healthy[first..(last + 1)].Sum() / routes, _worst[first..(last + 1)].Sum() / routes);
    }

    /// <summary>Parsing gives the double that is nearest to a decimal, and multiplying does not.</summary>
    private static double Limit(int exponent, char digit) =>
        double.Parse(FormattableString.Invariant($"{digit}e{exponent}"), CultureInfo.InvariantCulture);

    /// <summary>A gain that only rounding lifts above a limit stays in that limit's band.</summary>
    private static int BandOf(double gain)
    {
        int found = gain == 0 ? 0 : Limits.AsSpan().BinarySearch(gain / Tolerance.Verify);
        return found >= 0 ? found : Math.Min(~found, Limits.Length - 1);
    }
}
