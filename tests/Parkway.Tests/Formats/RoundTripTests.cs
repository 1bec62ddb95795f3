using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Parkway.Cli.Terminal;
using Parkway.Formats;
using Parkway.Formats.Text;

namespace Parkway.Tests.Formats;

public class RoundTripTests : ReadingTests
{
    internal static readonly string[] Extensions = ["csv", "tsv", "edges", "graphml", "gml", "dot", "json", "parquet", "csv.gz"];

    private static readonly string[] Pieces =
    [
        "a", "B", "007", "7", "1.0", "-1", "NaN", "true", " ", ",", ":", "\"", "'", "\\", "\n", "\r", "\t", "\0", "\u001b[2J", "\u0085", "<b>", "&amp;", "]]>", "[", "}", "#", "%", "//",
        "=", "+", "@", "_x001B_", "_x005F", "é", "😀", "--", "node", "\uFEFF",
    ];

    public static TheoryData<string> Written => [.. Extensions];

    [Theory]
    [MemberData(nameof(Written))]
    public void AwkwardNamesAndParallelEdgesReadBack(string extension)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            string[] nodes = [.. Enumerable.Range(0, 7).Select(_ => Name(random)).Distinct()];
            var edges = Enumerable.Range(0, 12).Select(_ => random.GetItems(nodes, 2)).Where(ends => ends[0] != ends[1])
                .Select(ends => new { source = ends[0], target = ends[1], weight = Math.Pow(10, random.Next(-30, 30)) * random.Next(99), color = $"c{Name(random).Replace(';', ':')}c", note = Name(random) }).ToList();
            string input = Save("in.json", JsonSerializer.Serialize(new { nodes = nodes.Append("alone").Select(id => new { id, color = $"z{Name(random)}z" }), edges }));
            string output = PathOf($"out.{extension}");
            using NetworkFile file = NetworkFile.Read(input);
            file.Write(output, Enumerable.Range(0, edges.Count));
            using NetworkFile back = NetworkFile.Read(output);

            Assert.Equal(edges.Select(edge => Describe(edge.source, edge.target, edge.weight, [edge.color])), Described(back));
            Assert.Equal(Enumerable.Range(0, edges.Count), file.ReadSubgraph(output).Order());
            if (back.Format is >= FileFormat.GraphML and <= FileFormat.Json)
            {
                Assert.Equal([.. nodes, "alone"], back.Graph.Nodes);
                Assert.Equal(file.Graph.Nodes.Select(file.Graph.GetNodeColors), back.Graph.Nodes.Select(back.Graph.GetNodeColors));
            }

            back.Write(PathOf("again.json"), Enumerable.Range(0, edges.Count));
            var notes = JsonDocument.Parse(File.ReadAllText(PathOf("again.json"))).RootElement.GetProperty("edges").EnumerateArray().Select(edge => edge.GetProperty("note").ToString());
            Assert.Equal(edges.Select(edge => edge.note), notes);
        }
    }

    [Theory]
    [InlineData("mtx")]
    [InlineData("gr")]
    [InlineData("matrix")]
    public void RandomMatricesAreReadAsWritten(string extension)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(4, 30);
            int[][] cells = [.. Enumerable.Range(0, size).Select(u => Enumerable.Range(0, size).Select(v => u == v || random.Next(4) == 0 ? 0 : random.Next(1, 5000)).ToArray())];
            var arcs = cells.SelectMany((row, u) => row.Select((weight, v) => (U: u, V: v, W: weight))).Where(arc => arc.W > 0).ToList();
            int first = extension == "matrix" ? 0 : 1;
            string text = extension == "matrix" ? string.Join('\n', cells.Select(row => string.Join(",\t; "[seed % 4], row)))
                : (extension == "gr" ? $"p sp {size} {arcs.Count}\n" : $"%%MatrixMarket matrix coordinate integer general\n{size} {size} {arcs.Count}\n")
                    + string.Concat(arcs.Select(arc => $"{(extension == "gr" ? "a " : "")}{arc.U + 1} {arc.V + 1} {arc.W}\n"));

            Assert.Equal(
                arcs.Select(arc => $"{arc.U + first}-{arc.V + first}:{arc.W}:"),
                Edges(Save($"in.{extension}", text), new() { Symmetrize = Symmetrize.None, Zero = MatrixZero.Absent }));
        }
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gml")]
    [InlineData("dot")]
    [InlineData("json")]
    [InlineData("edgelist")]
    [InlineData("mtx")]
    [InlineData("gr")]
    [InlineData("matrix")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    [InlineData("csv.gz")]
    public void MutatedFilesAreReadOrRefusedAndWhatIsWrittenReadsBack(string extension)
    {
        var random = new Random(5);
        byte[] original = Sample(extension);
        int refused = 0;
        for (int round = 0; round < 240; round++)
        {
            List<byte> bytes = [.. original];
            for (int change = random.Next(3); change >= 0; change--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, random.Next(2));
                bytes.InsertRange(at, random.Next(4) switch { 0 => [], 1 => [(byte)random.Next(256)], _ => [original[random.Next(original.Length)]] });
            }

            try
            {
                using NetworkFile file = NetworkFile.Read(Save($"in.{extension}", [.. bytes]));
                using (FileStream output = File.Create(PathOf("out")))
                {
                    file.WriteTo(output, (FileFormat)(round % 8), Enumerable.Range(0, file.Graph.Edges.Count));
                }

                Exception failure = Record.Exception(() => Assert.Equal(file.Graph.Edges.Count, file.ReadSubgraph(PathOf("out")).Count));
                Assert.True(failure is null, $"{Encoding.UTF8.GetString([.. bytes])}\n{File.ReadAllText(PathOf("out"))}\n{failure?.Message}");
            }
            catch (InputException failure)
            {
                Assert.DoesNotContain(failure.Message, char.IsControl);
                refused++;
            }
        }

        Assert.InRange(refused, 30, 240);
    }

    [Theory]
    [InlineData("graphml")]
    [InlineData("gml")]
    [InlineData("dot")]
    [InlineData("json")]
    [InlineData("mtx")]
    [InlineData("gr")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    [InlineData("csv.gz")]
    public void AFileCutAnywhereIsRefusedWithAPosition(string extension)
    {
        byte[] whole = Sample(extension);
        for (int length = 2; length < whole.Length - 1; length += 1 + (whole.Length / 300))
        {
            Assert.Matches(@"in\.[a-z.]+, (line|byte) \d+", Assert.Throws<InputException>(() => Edges(Save($"in.{extension}", whole[..length]))).Message);
        }
    }

    [Fact]
    public void GzipMayHaveSeveralMembersAndAnyName()
    {
        byte[] packed = [.. Pack("graph { a -- "), .. Pack("b }")];
        Assert.Equal(["a-b:1:"], Edges(Save("in", packed)));
    }

    [Fact]
    public void ComposedCellsAreNoFormulasAndCopiedRowsStay()
    {
        const string Rows = "source,target,note\n=1+1,@x,-5\n";

        Programs.Run("build", Save("in.dot", "graph { \"=1+1\" -- \"@x\" [\"+note\"=-5] \"'=y\" -- \"-z\" }"), "-o", PathOf("out.csv")).Exits(0);

        Assert.Equal("source,target,'+note\n'=1+1,'@x,-5\n''=y,'-z,\n", File.ReadAllText(PathOf("out.csv")));
        Assert.Equal(["=1+1-@x:1:", "'=y--z:1:"], Edges(PathOf("out.csv")));
        Assert.Equal(Rows, Programs.Run("build", Save("in.csv", Rows)).Output);
        Assert.Equal("\"a;=b\"", CsvText.Cell("a;=b"));
    }

    [Fact]
    public void NoEscapeReachesATerminal()
    {
        using MemoryStream output = new(), error = new();
        string input = Save("in.csv", "source,target\n\u001b[2Jé°,\u009bb\n");

        Parkway.Cli.App.Run(["build", input], new Streams(output, error, IsTerminal: false) { OutputIsTerminal = true }, default);

        Assert.Equal("source,target\n\\u001b[2Jé°,\\u009bb\n", Encoding.UTF8.GetString(output.ToArray()));
        Assert.DoesNotContain('\u001b', Programs.Run("info", input).Output);
    }

    private static string Name(Random random) => string.Concat(random.GetItems(Pieces, random.Next(1, 4)));

    private static string Describe(string source, string target, double weight, IEnumerable<string> colors) =>
        JsonSerializer.Serialize(new object[] { new[] { source, target }.Order(StringComparer.Ordinal), weight, colors });

    private static IEnumerable<string> Described(NetworkFile file) =>
        file.Graph.Edges.Select(edge => Describe(edge.Source, edge.Target, edge.Weight, file.Graph.GetEdgeColors(edge.Index)));

    private static byte[] Pack(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private byte[] Sample(string extension)
    {
        string text = extension switch
        {
            "mtx" => "%%MatrixMarket matrix coordinate real general\n% note\n4 4 3\n1 2 1.5\n2 1 2\n3 4 1\n",
            "gr" => "c note\np sp 4 3\na 1 2 15\na 2 1 2\na 3 4 1\n",
            "matrix" => ",a,b,c,d\na,0,1,2.5,3\nb,1,0,4,\nc,2.5,4,0,6\nd,3,,6,0\n",
            "edgelist" => "a b {'weight': 2.5, 'color': ['x', 'y']}\nb c {'weight': 1, 'up': True}\n",
            "dot" => "digraph \"G\" { /* c */ node [zone=1] subgraph s { a; \"b\\\"\" } -> c:n [weight=2, label=<<b>x</b>>]\n c -> a [color=\"x\" + \"y\"] size=3 }\n",
            _ => null,
        };
        if (text is not null || extension == "xlsx")
        {
            return text is null ? Workbooks.Of(("Links", [["source", "target", "weight"], ["a", "b", 1.5]])) : Encoding.UTF8.GetBytes(text);
        }

        using NetworkFile file = NetworkFile.Read(Save("seed.json", """
            {"graph": {"year": 2026}, "nodes": [{"id": "a", "pos": [1, 2.5]}, {"id": "b&c", "up": true}, {"id": "d"}],
             "edges": [{"source": "a", "target": "b&c", "weight": 1.5, "color": ["x", "y"], "load": {"peak": 3}}, {"source": "d", "target": "a", "weight": 2}]}
            """));
        file.Write(PathOf($"sample.{extension}"), [0, 1]);
        return File.ReadAllBytes(PathOf($"sample.{extension}"));
    }
}
