using System.Text.Json;

namespace Parkway.Tests.Formats;

/// <summary>What NetworkX and Graphviz write is read, and what Parkway writes opens in them.</summary>
public class OtherProgramTests : Scratch
{
    // With unit stretch and every edge allowed to fail, a spanner keeps all edges.
    private static readonly string[] KeepAll = ["-t", "1", "-f", "50", "--fail", "edges"];
    private static readonly string[] Formats = ["graphml", "gml", "json"];

    private const string Prelude = """
        import json, sys
        import networkx as nx
        folder = sys.argv[1]
        def read(path, label="label"):
            if path.endswith(".json"):
                data = json.load(open(path))
                data["links"] = data["edges"] = data.get("edges", data.get("links"))
                return nx.node_link_graph(data)
            return nx.read_gml(path, label=label) if path.endswith(".gml") else nx.read_graphml(path)
        def content(graph, without=()):
            plain = lambda data: sorted((key, value) for key, value in data.items() if key not in without)
            return ({str(node): plain(data) for node, data in graph.nodes(data=True)},
                    sorted((sorted([str(u), str(v)]), plain(data)) for u, v, data in graph.edges(data=True)))
        mesh = nx.MultiGraph(name="mesh")
        mesh.add_node('Kö"ln: <b>&', country="DE", x=1.5, floors=3)
        mesh.add_node("007", country="=1+1", x=1e-7, floors=-12)
        mesh.add_node("alone", country="a\\b", x=2.0, floors=0)
        mesh.add_edge('Kö"ln: <b>&', "007", weight=1.5, carrier="A;B")
        mesh.add_edge("007", 'Kö"ln: <b>&', weight=2.0, carrier="C")
        mesh.add_edge("007", "node", weight=1e22)

        """;

    [Fact]
    public void NetworkXGetsBackWhatItWroteThroughAnyFormats()
    {
        Python("""
            nx.write_graphml(mesh, folder + "/in.graphml")
            nx.write_gml(mesh, folder + "/in.gml")
            json.dump(nx.node_link_data(mesh), open(folder + "/in.json", "w"))
            """);
        foreach (var (from, to) in Formats.SelectMany(from => Formats.Select(to => (from, to))))
        {
            Programs.Run(["build", PathOf($"in.{from}"), "-o", PathOf($"{from}.{to}"), .. KeepAll, .. from == "gml" ? ["--node-id", "label"] : Array.Empty<string>()]).Exits(0);
        }

        Python("""
            for source in ("graphml", "gml", "json"):
                for target in ("graphml", "gml", "json"):
                    graph = read(f"{folder}/{source}.{target}")
                    assert not graph.is_directed() and graph.name == "mesh"
                    found = content(graph, without=("key", "id", "label", "original_id"))
                    assert found == content(mesh), (source, target, found)
            """);
    }

    [Fact]
    public void TablesBecomeTypedAttributes()
    {
        string input = Save("in.csv", "key,from,to,Length (km),code,lanes\nk,a,b,1.50 km,007,2\nk,a,b,2 km,7,\nk,b,c,3 km,8,4\n");
        foreach (string to in Formats.Append("edges"))
        {
            Programs.Run(["build", input, "--nodes", Save("nodes.csv", "id,color,lat\na,1,50.5\na,2,50.5\n"), "-o", PathOf($"out.{to}"), .. KeepAll]).Exits(0);
        }

        Programs.Run(["build", Save("list.csv", "source,target,weight\na,b,1.5\n"), "-o", PathOf("list.edges")]).Exits(0);
        Python("""
            for target, length in (("graphml", "Length (km)"), ("json", "Length (km)"), ("gml", "Length_km")):
                graph = read(f"{folder}/out.{target}")
                assert graph.nodes["a"] == {"color": "1;2", "lat": 50.5}, graph.nodes["a"]
                found = [(data[length], data["code"], data.get("lanes"), data["key_2"]) for _, _, data in graph.edges(data=True)]
                assert found == [(1.5, "007", 2, "k"), (2, "7", None, "k"), (3, "8", 4, "k")], found
            assert list(nx.read_weighted_edgelist(folder + "/list.edges").edges(data="weight")) == [("a", "b", 1.5)]
            """);
    }

    [Fact]
    public void PublicNetworksKeepEveryAttribute()
    {
        string[] inputs = ["topology-zoo/Ntt.graphml", "topology-zoo/Cogentco.graphml", "topohub/germany50.gml", "topohub/germany50.json"];
        foreach (string input in inputs)
        {
            File.Copy(Repository.Shared($"data/{input}"), PathOf(Path.GetFileName(input)));
            Programs.Run(["build", PathOf(Path.GetFileName(input)), "-o", PathOf("out-" + Path.GetFileName(input)), "--weight", "none", .. KeepAll]).Exits(0);
        }

        Programs.Run(["build", PathOf("germany50.json"), "-o", PathOf("json.gml"), "--weight", "none", .. KeepAll]).Exits(0);
        Python("""
            for name in ("Ntt.graphml", "Cogentco.graphml", "germany50.gml", "germany50.json"):
                before, after = read(f"{folder}/{name}"), read(f"{folder}/out-{name}")
                assert content(before) == content(after) and before.graph == after.graph, name
            assert content(read(folder + "/germany50.json")) == content(read(folder + "/json.gml"))
            """);
    }

    [Fact]
    public void TheManualsPythonRecipeWorks()
    {
        string recipe = File.ReadAllText(Repository.PathOf("docs/formats.md")).Split("```python\n")[1].Split("```")[0];
        string command = string.Join(", ", Programs.AsProcess().ArgumentList.Prepend("dotnet").Select(word => JsonSerializer.Serialize(word)));

        Python(recipe.Replace("\"parkway\"", command) + """
            assert len(mesh) == 20 and 19 < mesh.number_of_edges() < 100
            assert all(offers.edges[u, v] == link for u, v, link in mesh.edges(data=True))
            """);
    }

    [Fact]
    public void GraphvizSeesTheSameNamesAndAttributes()
    {
        string[] names = ["Kö\"ln: <b>&", "node", "a\\b", "-1", "two words\\\\", "alone"];
        var edges = new[] { (0, 1), (1, 0), (2, 3), (3, 4) }.Select((ends, i) => new { source = names[ends.Item1], target = names[ends.Item2], weight = i + 1, key = "k", note = names[i] });
        string input = Save("in.json", JsonSerializer.Serialize(new { nodes = names.Select(id => new { id, zone = id }), edges }));
        Programs.Run(["build", input, "-o", PathOf("out.dot"), .. KeepAll]).Exits(0);

        JsonElement seen = Programs.External("dot", "-Tdot_json", PathOf("out.dot")).Exits(0).Json;

        Assert.Equal(names.Select(name => (name, name)), seen.GetProperty("objects").EnumerateArray().Select(node => (Text(node, "name"), Text(node, "zone"))));
        Assert.Equal(
            edges.Select(edge => (edge.source, edge.target, $"{edge.weight}", edge.note)),
            seen.GetProperty("edges").EnumerateArray().Select(edge => (names[edge.GetProperty("tail").GetInt32()], names[edge.GetProperty("head").GetInt32()], Text(edge, "weight"), Text(edge, "note"))));
        Programs.Run("build", Save("pos.json", """{"nodes": [{"id": 1, "pos": [1, 2.5]}], "edges": []}"""), "-o", PathOf("pos.dot")).Exits(0);
        Assert.Empty(Programs.External("neato", "-n", "-Tplain", PathOf("pos.dot")).Exits(0).Error);
        Programs.Run(["verify", input, Save("laid-out.dot", Programs.External("dot", "-Tdot", PathOf("out.dot")).Output), .. KeepAll]).Exits(0);
    }

    [Theory]
    [InlineData("Petersen.dot")]
    [InlineData("ER.dot")]
    [InlineData("clust4.dot")]
    [InlineData("russian.dot")]
    public void GraphvizFindsTheSameAttributesBeforeAndAfter(string name)
    {
        const string List = """
            BEGIN { string key; void show(obj_t it, string kind) { for (key = fstAttr(it.root, kind); key != ""; key = nxtAttr(it.root, kind, key))
                if (aget(it, key) != "") printf("\t%s=%s", key, aget(it, key)); printf("\n"); } }
            N { printf("%s", $.name); show($, "N"); }
            E { printf("%s %s", $.tail.name, $.head.name); show($, "E"); }
            """;
        static IEnumerable<string> Listed(string path) =>
            Programs.External("gvpr", List, path).Exits(0).Output.Split('\n').Select(line => string.Join('\t', line.Split('\t').Order())).Order();
        string input = Repository.Shared($"data/formats/pydot/{name}");

        Programs.Run(["build", input, "-o", PathOf("out.dot"), .. KeepAll]).Exits(0);

        Assert.InRange(Listed(input).Count(), 18, 30);
        Assert.Equal(Listed(input), Listed(PathOf("out.dot")));
    }

    private static string Text(JsonElement element, string key) => element.GetProperty(key).GetString();

    private void Python(string script)
    {
        Outcome outcome = Programs.External("python3", Save("check.py", Prelude + script), Folder);
        Repository.Need(!outcome.Error.Contains("No module named 'networkx'"), "NetworkX");
        outcome.Exits(0);
    }
}
