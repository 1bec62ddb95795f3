using Parkway.Search;
using Parkway.Support;

namespace Parkway.Formats.Page;

/// <summary>
/// Places nodes so that distances in the plane resemble those over the links, by sparse stress
/// majorization: each node keeps its distance from its neighbors and from a few far-apart pivots.
/// </summary>
internal sealed class Layout
{
    /// <summary>About how many pairs of a node and a pivot to weigh in each round.</summary>
    private const int Pairs = 200_000;

    private const int Rounds = 50;

    /// <summary>Layouts come out round, and pages are wide.</summary>
    private const double Widening = 1.5;

    private readonly List<(int Node, double Length)>[] _neighbors;
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly DijkstraState _search;

    private Layout(int count, DrawnLink[] links)
    {
        _x = new double[count];
        _y = new double[count];
        _search = new(count);
        _neighbors = [.. Enumerable.Range(0, count).Select(_ => new List<(int, double)>())];

        // Lengths are drawn toward the median, or a few long links would shrink the rest to dots.
        double[] weights = [.. links.Select(link => link.Weight).Where(weight => weight > 0).Order().DefaultIfEmpty(1)];
        double median = weights[weights.Length / 2];
        foreach (var (source, target, weight) in links)
        {
            double length = Math.Clamp(Math.Pow(weight / median, 0.4), 0.5, 5);
            _neighbors[source].Add((target, length));
            _neighbors[target].Add((source, length));
        }
    }

    public static (double[] X, double[] Y) Of(int count, DrawnLink[] links, CancellationToken cancellation)
    {
        var layout = new Layout(count, links);
        List<int[]> components = layout.Components();
        foreach (int[] component in components)
        {
            layout.Arrange(component, Math.Min(component.Length, Math.Max(24, Pairs / count)), cancellation);
        }

        layout.Pack(components);
        return (Array.ConvertAll(layout._x, x => Math.Round(Widening * x, 3)), Array.ConvertAll(layout._y, y => Math.Round(y, 3)));
    }

    /// <summary>The connected components, largest first.</summary>
    private List<int[]> Components()
    {
        var seen = new bool[_x.Length];
        List<int[]> components = [];
        foreach (int start in Enumerable.Range(0, seen.Length).Where(node => !seen[node]))
        {
            List<int> component = [start];
            seen[start] = true;
            for (int next = 0; next < component.Count; next++)
            {
                foreach (var (node, _) in _neighbors[component[next]].Where(neighbor => !seen[neighbor.Node]))
                {
                    seen[node] = true;
                    component.Add(node);
                }
            }

            components.Add([.. component]);
        }

        return [.. components.OrderByDescending(component => component.Length)];
    }

    private void Arrange(int[] nodes, int pivotCount, CancellationToken cancellation)
    {
        List<Pivot> pivots = Pivots(nodes, pivotCount);
        Project(nodes, pivots);
        for (int round = 0; round < Rounds && nodes.Length > 1; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int place = 0; place < nodes.Length; place++)
            {
                Move(nodes[place], place, pivots);
            }
        }
    }

    /// <summary>Each pivot is the node farthest from those before it, and stands for the nodes nearest to it.</summary>
    private List<Pivot> Pivots(int[] nodes, int count)
    {
        List<Pivot> pivots = [];
        double[] nearest = Array.ConvertAll(Distances(nodes, nodes[0]), distance => distance + 1e9);
        var owners = new int[nodes.Length];
        while (pivots.Count < count)
        {
            int node = nodes[Array.IndexOf(nearest, nearest.Max())];
            double[] distances = Distances(nodes, node);
            for (int place = 0; place < nodes.Length; place++)
            {
                (nearest[place], owners[place]) = distances[place] < nearest[place] ? (distances[place], pivots.Count) : (nearest[place], owners[place]);
            }

            pivots.Add(new(node, distances));
        }

        Array.ForEach(owners, owner => pivots[owner].Followers++);
        return pivots;
    }

    /// <summary>The distance of each of a component's nodes from one of them, by Dijkstra's algorithm.</summary>
    private double[] Distances(int[] nodes, int source)
    {
        _search.Start(source);
        while (_search.Next(out int from))
        {
            foreach (var (node, length) in _neighbors[from])
            {
                _search.Reach(node, _search[from] + length);
            }
        }

        return Array.ConvertAll(nodes, node => _search[node]);
    }

    /// <summary>A first guess, with the longer axis across.</summary>
    private void Project(int[] nodes, List<Pivot> pivots)
    {
        var (across, up) = MainAxes.Of([.. pivots.Take(30).Select(pivot => pivot.Distances)]);
        double scale = pivots[0].Distances.Max() / Math.Max(across.Max() - across.Min(), 1e-9);
        foreach (var (place, node) in nodes.Index())
        {
            // The jitter parts nodes that are alike in every distance.
            _x[node] = (scale * across[place]) + (0.1 * Hashing.Fraction(1, node));
            _y[node] = (0.6 * scale * up[place]) + (0.1 * Hashing.Fraction(2, node));
        }
    }

    /// <summary>Moves a node to the weighted mean of where its neighbors and the pivots would have it.</summary>
    private void Move(int node, int place, List<Pivot> pivots)
    {
        double x = 0, y = 0, total = 0;
        foreach (var (neighbor, length) in _neighbors[node])
        {
            Pull(neighbor, length, 1);
        }

        foreach (Pivot pivot in pivots)
        {
            if (pivot.Node != node)
            {
                Pull(pivot.Node, pivot.Distances[place], pivot.Followers);
            }
        }

        (_x[node], _y[node]) = (x / total, y / total);

        void Pull(int other, double distance, double strength)
        {
            var (dx, dy) = (_x[node] - _x[other], _y[node] - _y[other]);
            var (weight, reach) = (strength / (distance * distance), distance / (Math.Sqrt((dx * dx) + (dy * dy)) + 1e-9));
            (x, y, total) = (x + (weight * (_x[other] + (reach * dx))), y + (weight * (_y[other] + (reach * dy))), total + weight);
        }
    }

    /// <summary>Sets the components side by side, in rows from the top.</summary>
    private void Pack(List<int[]> components)
    {
        var boxes = components.ConvertAll(nodes => (Nodes: nodes, Width: Extent(nodes, _x), Height: Extent(nodes, _y)));
        double gap = Math.Max(1, boxes.Select(box => box.Width).DefaultIfEmpty().Max() / 30);
        double width = Math.Max(boxes.Select(box => box.Width).DefaultIfEmpty().Max(), Math.Sqrt(boxes.Sum(box => box.Width * box.Height) + (gap * gap * boxes.Count)));
        double left = 0, top = 0, bottom = 0;
        foreach (var (nodes, boxWidth, boxHeight) in boxes)
        {
            (left, top) = left + boxWidth > width ? (0, bottom - gap) : (left, top);
            var (dx, dy) = (left - nodes.Min(node => _x[node]), top - nodes.Max(node => _y[node]));
            Array.ForEach(nodes, node => (_x[node], _y[node]) = (_x[node] + dx, _y[node] + dy));
            (left, bottom) = (left + boxWidth + gap, Math.Min(bottom, top - boxHeight));
        }
    }

    private static double Extent(int[] nodes, double[] values) => nodes.Max(node => values[node]) - nodes.Min(node => values[node]);

    private sealed record Pivot(int Node, double[] Distances)
    {
        public int Followers { get; set; }
    }
}
