using Parkway.Support;

namespace Parkway.Formats.Page;

/// <summary>Pivot MDS: the two directions in which nodes differ most, from their distances to a few pivots.</summary>
internal static class MainAxes
{
    /// <summary>Takes each pivot's distances to the nodes, and returns two unit vectors over the nodes, the stronger first.</summary>
    public static (double[] First, double[] Second) Of(double[][] distances)
    {
        double[][] columns = Array.ConvertAll(distances, column => Centered(Array.ConvertAll(column, distance => distance * distance)));
        var means = new double[columns[0].Length];
        Array.ForEach(columns, column => AddTo(means, column, 1.0 / columns.Length));
        Array.ForEach(columns, column => AddTo(column, means, -1));
        double[] first = Axis(columns, new double[means.Length], seed: 1);
        return (first, Axis(columns, first, seed: 2));
    }

    /// <summary>The columns' strongest direction at right angles to another, by power iteration.</summary>
    private static double[] Axis(double[][] columns, double[] other, int seed)
    {
        double[] axis = [.. other.Select((_, place) => Hashing.Fraction(seed, place))];
        for (int round = 0; round < 20; round++)
        {
            var next = new double[axis.Length];
            Array.ForEach(columns, column => AddTo(next, column, Dot(column, axis)));
            AddTo(next, other, -Dot(other, next));
            double length = Math.Max(Math.Sqrt(Dot(next, next)), 1e-9);
            axis = Array.ConvertAll(next, value => value / length);
        }

        return axis;
    }

    private static double[] Centered(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    private static void AddTo(double[] sum, double[] values, double factor)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += factor * values[i];
        }
    }
}
