import java.nio.file.Files;
import java.nio.file.Path;
import org.jgrapht.Graphs;
import org.jgrapht.alg.spanning.GreedyMultiplicativeSpanner;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Prints the edges that JGraphT's greedy spanner keeps, and the seconds in that call.
 * Usage: JGraphTSpanner EDGES.csv STRETCH, for rows "source,target,weight,..." and an odd stretch.
 */
public class JGraphTSpanner {
    public static void main(String[] args) throws Exception {
        var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        try (var rows = Files.lines(Path.of(args[0]))) {
            rows.skip(1).map(row -> row.split(",")).forEach(cells -> Graphs.addEdgeWithVertices(
                graph, Integer.valueOf(cells[0]), Integer.valueOf(cells[1]), Double.parseDouble(cells[2])));
        }

        long started = System.nanoTime();
        int kept = new GreedyMultiplicativeSpanner<>(graph, (Integer.parseInt(args[1]) + 1) / 2).getSpanner().size();
        System.out.println(kept + " " + (System.nanoTime() - started) / 1e9);
    }
}
