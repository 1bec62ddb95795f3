using Parkway.Cluster.Wire;
using Parkway.Local.Levels;

namespace Parkway.Cluster.Worker;

/// <summary>
/// What one partition tells another after a level: the edges between them that it decided, and its
/// vertices' parks. Most edges are postponed with their vertex's last park, and cost nothing to tell.
/// </summary>
internal static class LevelNews
{
    private const long NoMoreRows = -1;
    private const int NoMoreVertices = -1;

    /// <summary>Returns the news for each partition.</summary>
    public static PageWriter[] Write(Arcs arcs, Handover[] own)
    {
        PageWriter[] outputs = [.. Enumerable.Range(0, arcs.Partitions).Select(_ => new PageWriter())];
        for (int arc = 0; arc < arcs.Marks.Length; arc++)
        {
            ref Mark mark = ref arcs.Marks[arc];
            if ((mark & Mark.Untold) != 0)
            {
                mark &= ~Mark.Untold;
                outputs[RecipientOf(arcs, arc)].Write(arcs.RowOf(arc)).Write(mark & (Mark.Decided | Mark.Kept));
            }
        }

        Array.ForEach(outputs, output => output.Write(NoMoreRows));
        for (int place = 0; place < own.Length; place++)
        {
            WriteVertex(outputs, arcs, arcs.VertexAt(place), own[place]);
        }

        Array.ForEach(outputs, output => output.Write(NoMoreVertices));
        return outputs;
    }

    /// <summary>Marks the arcs that the far end decided, and replaces the handovers of the sender's vertices.</summary>
    public static void Read(PageReader news, Arcs arcs, Handover[] heard)
    {
        for (long row; (row = news.Read<long>()) != NoMoreRows;)
        {
            Mark mark = news.Read<Mark>();
            for (var (arc, end) = arcs.Find(row); arc < end; arc++)
            {
                arcs.Marks[arc] |= mark;
            }
        }

        for (int vertex; (vertex = news.Read<int>()) != NoMoreVertices;)
        {
            heard[vertex] = ReadVertex(news, arcs, vertex);
        }
    }

    private static int RecipientOf(Arcs arcs, int arc) => Ownership.OfVertex(arcs.Problem.Graph.Targets[arc], arcs.Partitions);

    private static void WriteVertex(PageWriter[] outputs, Arcs arcs, int vertex, Handover handover)
    {
        // Edges in a row mostly share a park, which is then written once.
        var previous = new Park?[outputs.Length];
        Array.ForEach(outputs, output => output.Write(vertex));
        foreach (var (edge, park) in handover.Single)
        {
            int recipient = RecipientOf(arcs, edge.Edge);
            bool changed = !ReferenceEquals(park, previous[recipient]);
            outputs[recipient].Write(arcs.RowOf(edge.Edge)).Write(changed);
            if (changed)
            {
                WritePark(outputs[recipient], arcs, previous[recipient] = park);
            }
        }

        Array.ForEach(outputs, output => WritePark(output.Write(NoMoreRows), arcs, handover.Last));
    }

    private static Handover ReadVertex(PageReader news, Arcs arcs, int vertex)
    {
        List<(Incident Edge, Park Park)> single = [];
        for (long row; (row = news.Read<long>()) != NoMoreRows;)
        {
            var (first, end) = arcs.Find(row);
            int arc = arcs.Problem.Graph.Targets[first] == vertex ? first : end - 1;
            single.Add((new(arcs.Problem.Graph.Weights[arc], arc, 0), news.Read<bool>() ? ReadPark(news, arcs) : single[^1].Park));
        }

        return new([], single, ReadPark(news, arcs));
    }

    private static void WritePark(PageWriter output, Arcs arcs, Park park)
    {
        output.Write(park.Paths.Length);
        foreach (ParkPath path in park.Paths)
        {
            output.Write(path.Center).Write(path.Weight).WriteAll<long>(Array.ConvertAll(path.Risks, arcs.Export));
        }
    }

    private static Park ReadPark(PageReader news, Arcs arcs)
    {
        var paths = new ParkPath[news.Read<int>()];
        for (int i = 0; i < paths.Length; i++)
        {
            paths[i] = new(news.Read<int>(), news.Read<double>(), Array.ConvertAll(news.ReadAll<long>(), arcs.Import));
        }

        return new(paths);
    }
}
