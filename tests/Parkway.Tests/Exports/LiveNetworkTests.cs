using System.Diagnostics;
using System.Text.Json.Nodes;
using Line = (int From, int To, double Weight, string Carrier);

namespace Parkway.Tests.Exports;

/// <summary>Runs an export unchanged, with WireGuard and BIRD, and holds the kernels' routes to Parkway's.</summary>
public class LiveNetworkTests(ITestOutputHelper log) : Scratch
{
    private const string Risk = "North";
    private const string OwnConfig = "router id 192.0.2.99; protocol device {}";
    private const int Kiosk = 5;
    private const int Lyon = 6;
    private const int Faro = 7;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Nodes =
        ["Amsterdam", "Berlin", "Copenhagen", "Dublin", "Gent $(exit 1) `false` %i", "Kiosk", "Lyon", "Faro"];

    // The kiosk does not relay. It would be a shortcut, and once Lyon is down with the risk, the only way to Faro.
    // Amsterdam has parallel links to Berlin, and the faster ties with the route through Gent.
    private static readonly Line[] Links =
    [
        (0, 1, 3.1, "West"), (0, 1, 2.2, Risk), (0, 2, 4, "West"), (1, 2, 1.5, "East"), (1, 3, 2.5, Risk),
        (2, 3, 6, "East"), (0, 4, 1, Risk), (4, 1, 1.2, "East"), (0, Kiosk, 0.5, "West"), (Kiosk, 3, 0.5, "West"),
        (Kiosk, Faro, 1, "East"), (Faro, Lyon, 2, "East"), (Lyon, 0, 2, "West"), (Lyon, 3, 2.9, "East"),
    ];

    private static readonly int[] All = [.. Enumerable.Range(0, Nodes.Length)];

    private JsonNode _index;

    private string[] Inputs =>
    [
        PathOf("links.csv"), PathOf("mesh.csv"), "--edge-color", "carrier", "--nodes", PathOf("nodes.csv"),
        "--node-color", "power", "--no-relay", "leaf",
    ];

    [Fact]
    public void TheKernelsRouteAsPlannedThroughAFailureAndAReplanning()
    {
        using var lab = new Lab();
        lab.AddMachines(Nodes.Length);
        SaveNodes(lab);
        Export(Links);
        double?[][] healthy = PlannedLengths();
        double?[][] failed = PlannedLengths("--down", Risk);
        Assert.Equal((4, 4.7), (healthy[0][Faro], healthy[0][3]));
        Assert.Equal((null, 1, 10), (failed[0][Faro], failed[Kiosk][Faro], failed[0][3]));

        Array.ForEach(All, node => lab.RunOn(node, $"echo '{OwnConfig}' >/etc/bird/bird.conf; bird"));
        Array.ForEach(All, node => Deploy(lab, node));
        Assert.Contains("node's folder", lab.RunOn(0, $"cd /; (\n{DeployScript()}\n) || true"));
        WaitFor(lab, "start", All, healthy, down: null);

        lab.Unplug(Lyon);
        foreach (Line link in Links.Where(link => link.Carrier == Risk))
        {
            lab.LosePackets(link.From, (int)EndOf(link, link.To)["port"]);
            lab.LosePackets(link.To, (int)EndOf(link, link.From)["port"]);
        }

        int[] living = [.. All.Except([Lyon])];
        WaitFor(lab, "failure", living, failed, Risk);

        // A link goes, and Dublin moves. The kernel would number an interface anew if the deployment had restarted it.
        string[] Interfaces() => lab.RunOn(0, "ip -oneline link | cut -d: -f1,2").Split('\n');
        string[] before = Interfaces();
        Save("nodes.csv", File.ReadAllText(PathOf("nodes.csv")).Replace("10.9.0.4", "10.9.0.44"));
        Export([.. Links.Where(link => (link.From, link.To) != (0, 2))]);
        Array.ForEach(living, node => Deploy(lab, node));
        WaitFor(lab, "replanning", living, PlannedLengths("--down", Risk), Risk);
        Assert.Equal(before.Where(name => !name.Contains("copenhag")), Interfaces());
        Assert.DoesNotContain("10.9.0.4/", lab.RunOn(3, "ip address show dev lo"));
        Assert.Equal(OwnConfig, lab.RunOn(0, "cat /etc/bird/bird.conf.~*"));
    }

    private void SaveNodes(Lab lab)
    {
        string Key(int node) => lab.RunOn(node, "wg genkey | tee /etc/wireguard/parkway.key | wg pubkey");

        // One IPv6 address is given, so the others are derived.
        string Row(int node) => $"{Nodes[node]},{Lab.AddressOf(node)},{Key(node)},"
            + $"10.9.0.{node + 1}{(node == 0 ? " fd00::1" : "")},{(node == Lyon ? Risk : "")},{node == Kiosk}";
        File.WriteAllLines(PathOf("nodes.csv"), ["id,endpoint,public_key,address,power,leaf", .. All.Select(Row)]);
    }

    private void Export(Line[] design)
    {
        static string Row(Line link) =>
            FormattableString.Invariant($"{Nodes[link.From]},{Nodes[link.To]},{link.Weight},{link.Carrier}");
        File.WriteAllLines(PathOf("links.csv"), ["source,target,weight,carrier", .. Links.Select(Row)]);
        File.WriteAllLines(PathOf("mesh.csv"), ["source,target,weight,carrier", .. design.Select(Row)]);
        Programs.Run(["export", .. Inputs, "--as", "wireguard", "-o", PathOf("mesh")]).Exits(0);
        _index = JsonNode.Parse(File.ReadAllText(PathOf("mesh/parkway-export.json")));
    }

    private double?[][] PlannedLengths(params string[] failure)
    {
        return Array.ConvertAll(All, from => Array.ConvertAll(All, to => from == to ? 0 : Length(from, to)));

        double? Length(int from, int to)
        {
            string[] ends = ["--from", Nodes[from], "--to", Nodes[to]];
            JsonNode answer = JsonNode.Parse(Programs.Run(["route", .. Inputs, .. ends, .. failure, "--json"]).Output);
            return (double?)answer["distance"] is double length ? Math.Round(length, 9) : null;
        }
    }

    /// <summary>The manual's own script.</summary>
    private static string DeployScript()
    {
        IEnumerable<string> script = File.ReadLines(Repository.PathOf("docs/export.md"))
            .SkipWhile(line => !line.StartsWith("[ -e bird.conf ]", StringComparison.Ordinal))
            .TakeWhile(line => line != "```");
        return string.Join('\n', script);
    }

    private void Deploy(Lab lab, int node) => lab.RunOn(node, $"cd {FolderOf(node)}\n{DeployScript()}");

    /// <summary>Polls until the routes of both families are as planned, and pings get through on just those.</summary>
    private void WaitFor(Lab lab, string cause, int[] living, double?[][] planned, string down)
    {
        var clock = Stopwatch.StartNew();
        Poll(() => [.. Enumerable.Range(0, 2).SelectMany(family => WrongRoutes(lab, living, planned, down, family))]);
        log.WriteLine($"The routes were as planned {clock.Elapsed.TotalSeconds:0.0} s after the {cause}.");
        Poll(() => [.. living.SelectMany(node => WrongPings(lab, node, planned[node]))]);

        void Poll(Func<string[]> findWrong)
        {
            for (string[] wrong = findWrong(); wrong.Length > 0; wrong = findWrong())
            {
                Assert.True(clock.Elapsed < Patience, $"After the {cause}:\n{string.Join('\n', wrong)}");
                Thread.Sleep(TimeSpan.FromSeconds(1));
            }
        }
    }

    private IEnumerable<string> WrongRoutes(Lab lab, int[] living, double?[][] planned, string down, int family)
    {
        string show = $"ip -json {(family == 0 ? "-4" : "-6")} route show proto bird";
        var tables = living.ToDictionary(node => node, node => JsonNode.Parse(lab.RunOn(node, show)).AsArray());
        return from source in living
               from target in All
               let lengths = Follow(source, target, hops: 0).Select(length => Math.Round(length, 9)).Distinct().ToList()
               where !lengths.SequenceEqual(planned[source][target] is double length ? [length] : [])
               select $"{Nodes[source]} to {AddressOf(target, family)} ({Nodes[target]}) has routes of "
                   + $"[{string.Join(", ", lengths)}], and the plan is [{planned[source][target]}].";

        // Each of several next hops is followed. A way that loops, breaks off or is not allowed counts as infinite.
        IEnumerable<double> Follow(int node, int target, int hops)
        {
            if (node == target)
            {
                return [0];
            }

            JsonNode route = tables.GetValueOrDefault(node)
                ?.SingleOrDefault(each => (string)each["dst"] == AddressOf(target, family));
            if (route is null || hops == Nodes.Length || (hops > 0 && node == Kiosk))
            {
                return hops == 0 ? [] : [double.PositiveInfinity];
            }

            return from hop in route["nexthops"]?.AsArray().ToArray() ?? [route]
                   let link = Links.Single(link => (string)EndOf(link, node)?["interface"] == (string)hop["dev"])
                   from rest in Follow(link.From + link.To - node, target, hops + 1)
                   select link.Carrier == down ? double.PositiveInfinity : link.Weight + rest;
        }
    }

    private IEnumerable<string> WrongPings(Lab lab, int node, double?[] planned)
    {
        IEnumerable<string> Addresses(IEnumerable<int> nodes) =>
            nodes.SelectMany(target => new[] { AddressOf(target, 0), AddressOf(target, 1) });
        string answered = lab.RunOn(node, $"""
            for address in {string.Join(' ', Addresses(All))}; do
              if ping -n -c 1 -W 2 $address >/dev/null 2>&1; then echo $address; fi
            done
            """);
        string expected = string.Join('\n', Addresses(All.Where(target => planned[target] is not null)));
        return answered == expected ? [] : [$"{Nodes[node]} is answered by\n{answered}\nand should be by\n{expected}"];
    }

    private JsonNode EntryOf(int node) => _index["nodes"].AsArray().Single(entry => (string)entry["id"] == Nodes[node]);

    private string AddressOf(int node, int family) => (string)EntryOf(node)["addresses"][family];

    private string FolderOf(int node) => Lab.Quote(PathOf($"mesh/{EntryOf(node)["folder"]}"));

    /// <summary>The index's entry for a link's tunnel at a node, or null if there is none.</summary>
    private JsonNode EndOf(Line link, int node) => _index["tunnels"].AsArray()
        .Where(tunnel => (string)tunnel["colors"][0] == link.Carrier)
        .Select(tunnel => new[] { tunnel["first"], tunnel["second"] })
        .Where(ends => !ends.Select(end => (string)end["node"]).Except([Nodes[link.From], Nodes[link.To]]).Any())
        .SelectMany(ends => ends)
        .SingleOrDefault(end => (string)end["node"] == Nodes[node]);
}
