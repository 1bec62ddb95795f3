using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Parkway.Tests.Exports;

/// <summary>What the WireGuard export makes of names and of the node table, and what it does to its folder.</summary>
public class WireGuardInputTests : WireGuardScratch
{
    private static readonly string[] Line = ["a,b,1,x", "b,c,2,x"];

    [Theory]
    [InlineData("h.example,,", "no 'public_key' for 'b'")]
    [InlineData("h.example,abc=,", "'public_key' of 'b' is a text, which is no WireGuard key")]
    [InlineData("h.example,AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=,", "of 'b' is a text")]
    [InlineData("h.example,@a,", "which 'a' has too")]
    [InlineData(",@b,", "no 'endpoint' for 'b'")]
    [InlineData("A.example.,@b,", "also the endpoint of 'a'")]
    [InlineData("a.example:20000,@b,", "also the endpoint of 'a'")]
    [InlineData("$(id).example,@b,", "'endpoint' of 'b'")]
    [InlineData("\"h\nPostUp = id\",@b,", "'endpoint' of 'b'")]
    [InlineData("192.0.2.256,@b,", "no host name or IP address")]
    [InlineData("192.0.2,@b,", "no host name or IP address")]
    [InlineData("192.0.2.010,@b,", "no host name or IP address")]
    [InlineData("fe80::1%eth0,@b,", "no host name or IP address")]
    [InlineData("h.example:60000,@b,", "from 1 to 55536")]
    [InlineData("h.example,@b,", "no IPv4 'address' for 'b'")]
    [InlineData("h.example,@b,10.0.0.1/32", "'address' of 'b' is '10.0.0.1/32', which 'a' has too")]
    [InlineData("h.example,@b,10.1.0.0/24", "'address' of 'b'")]
    [InlineData("h.example,@b,10.1.0.1/33", "'address' of 'b'")]
    [InlineData("h.example,@b,169.254.0.1", "'address' of 'b'")]
    [InlineData("h.example,@b,10.0.0.2;id", "'address' of 'b'")]
    [InlineData("h.example,@b,10.0.0.2 10.0.0.3", "too many addresses")]
    [InlineData("10.0.0.2,@b,10.0.0.2", "also the endpoint of 'b'")]
    [InlineData("h.example,@b,10.0.0.2\nb,other.example,,", "differs from the 'h.example' of an earlier row")]
    public void ABadCellIsRefusedByItsNode(string cells, string message)
    {
        string table = $"id,endpoint,public_key,address\na,a.example,@a,10.0.0.1\nb,{cells}\n";
        Save("nodes.csv", table.Replace("@a", KeyOf("a")).Replace("@b", KeyOf("b")));

        Export(["a,b,1,x"]).IsRefused(message);

        Assert.Equal(2, Directory.GetFileSystemEntries(Folder).Length);
    }

    [Theory]
    [InlineData("VPN.Example.org", "vpn.example.org", 20000)]
    [InlineData(" 192.0.2.7:51820 ", "192.0.2.7", 51820)]
    [InlineData("2001:DB8:0::7", "[2001:db8::7]", 20000)]
    [InlineData("[2001:db8::7]:1024", "[2001:db8::7]", 1024)]
    public void AnEndpointNamesTheHostAndPerhapsItsFirstPort(string cell, string host, int firstPort)
    {
        Save("nodes.csv", $"machine,Public Key,Endpoint\na,{KeyOf("a")},a.example\nb,{KeyOf("b")},{cell}\n");

        Export(["a,b,1,x"]).Exits(0);

        var (atA, atB) = (Files()["a/pw2051-b.conf"], Files()["b/pw2051-a.conf"]);
        Assert.Equal($"{host}:{firstPort + 2051}", Setting(atA, "Endpoint"));
        Assert.Equal($"{firstPort + 2051}", Setting(atB, "ListenPort"));
        Assert.Equal($"a.example:{Setting(atA, "ListenPort")}", Setting(atB, "Endpoint"));
        Assert.Equal((KeyOf("b"), KeyOf("a")), (Setting(atA, "PublicKey"), Setting(atB, "PublicKey")));
    }

    /// <summary>The tunnels have the numbers 2051 and 778.</summary>
    [Theory]
    [InlineData(30000, null)]
    [InlineData(20000 + 2051 - 778, "'a' and 'hub' would both listen on nat.example:22051")]
    public void NodesShareAHostUnlessTheirPortsClash(int firstPort, string refusal)
    {
        SaveHosts(("a", "nat.example"), ("b", "b.example"), ("hub", $"nat.example:{firstPort}"), ("n30", "n.example"));

        Outcome outcome = Export(["a,b,1,x", "hub,n30,1,x"]).Exits(refusal is null ? 0 : 2);

        Assert.Contains(refusal ?? "an endpoint's port is only the first of the 10,000", outcome.Error);
    }

    [Theory]
    [InlineData("127.0.0.1", "warning: No distant peer can reach the endpoint of 'b'")]
    [InlineData("2001:db8::7", "warning: Some links, as between 'a' and 'b', join an IPv4 endpoint to an IPv6 one")]
    [InlineData("b.example", "no column 'address', so IPv6 addresses are derived")]
    public void WhatMaySurpriseIsSaid(string endpoint, string remark)
    {
        SaveHosts(("a", "192.0.2.1"), ("b", endpoint));

        string said = Export(["a,b,1,x"]).Exits(0).Error;

        Assert.Contains(remark, said);
        Assert.DoesNotContain("used for colors", said);
    }

    [Fact]
    public void ANoteInTheIndexIsNotLost()
    {
        SaveNodes("a", "b", "c");
        Export(Line).Exits(0);
        JsonNode index = ReadIndex();
        index["note"] = "mine";
        Save($"out/{Index}", index.ToJsonString());

        Export(Line).IsRefused("no usable parkway-export.json");
    }

    [Fact]
    public void AMisspelledNodeIsPointedOut()
    {
        SaveNodes("a", "B", "c");

        Export(Line).IsRefused("no row, and so no 'public_key', for 'b'. It lists 'B', which the network lacks.");
    }

    [Fact]
    public void KeysThatAllLookPrivateAreRefusedUnseen()
    {
        string KeyLikePrivate(int node) => Convert.ToBase64String([(byte)(8 * node), .. new byte[30], 0x40]);
        IEnumerable<string> rows = "abcde".Select((node, i) => $"{node},{node}.example,{KeyLikePrivate(i)}");
        File.WriteAllLines(PathOf("nodes.csv"), ["id,endpoint,public_key", .. rows]);

        Outcome outcome = Export([.. Line, "d,e,1,x"]);

        outcome.IsRefused("form of private keys");
        Assert.DoesNotContain("AAAA", outcome.Error);
        Assert.Contains("form of private keys", Export(Line).Exits(0).Error);
    }

    [Fact]
    public void NamesStayText()
    {
        string[] names =
        [
            "hub", "Hub", "../up", "/root", "..", "nul", "COM1.x", "a\nPostUp = touch x", "b\r[Peer]", "$(touch x)`id`",
            "c\"; protocol static {", "*/ %i \\", "-rf", "end.", "Zürich", "Zurich", "東京", Index, new('x', 300),
            new('x', 301), "Z-rich_0123abcd",
        ];
        SaveNodes(names);

        Export(names.Skip(1).Select(name => $"hub,{Cell(name)},1,{Cell(name)}")).Exits(0);

        Dictionary<string, string> folders = ReadIndex()["nodes"].AsArray()
            .ToDictionary(node => (string)node["id"], node => (string)node["folder"]);
        Assert.Equal(names.Order(), folders.Keys.Order());
        Assert.Equal(["Zurich"], folders.Values.Intersect(names));
        Assert.Distinct(folders.Values, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(3, Directory.GetFileSystemEntries(Folder).Length);
        Assert.Equal(2 * (names.Length - 1), TunnelFiles().Count);
        foreach (var (file, text) in Files().Where(file => file.Key != Index))
        {
            Assert.Matches(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,63}/[a-z0-9-]{1,15}\.conf\z", file);
            string code = Regex.Replace(text, @"^#[^\r\n]*\n", "", RegexOptions.Multiline);
            Assert.DoesNotMatch(@"touch x|static|[$`\\\r*]|\.\./", code);
            Assert.Equal(file.EndsWith("bird.conf", StringComparison.Ordinal) ? 0 : 1, Regex.Count(code, @"\[Peer]"));
        }

        Programs.External("bird", "-p", "-c", PathOf($"out/{folders[names[10]]}/bird.conf")).Exits(0);
    }

    [Fact]
    public void ANodeWithoutLinksNeedsNoKeyAndGetsNoTunnel()
    {
        SaveNodes("a", "b");
        string input = Save("in.csv", "source,target\na,b\nb,c\n");
        string design = Save("mesh.csv", "source,target\na,b\n");

        Outcome outcome = Programs.Run(
            "export", input, design, "--nodes", PathOf("nodes.csv"), "--as", "wireguard", "-o", PathOf("out/"));

        Assert.Contains("warning: The design has no link, and so no tunnel, for 'c'.", outcome.Exits(0).Error);
        Assert.Equal(["bird.conf"], Directory.GetFiles(PathOf("out/c")).Select(Path.GetFileName));
        Programs.External("bird", "-p", "-c", PathOf("out/c/bird.conf")).Exits(0);
    }

    [Fact]
    public void AnEarlierExportIsReplacedWithoutLeavingStaleFiles()
    {
        SaveNodes("a", "b", "c");
        Directory.CreateDirectory(PathOf("out"));
        Export(Line).Exits(0);
        Array.ForEach(Directory.GetFiles(PathOf("out/a")), File.Delete);

        Export(Line[..1]).Exits(0);

        Export(Line[..1], "fresh").Exits(0);
        Assert.Equal(Files("fresh"), Files());
        Assert.False(Directory.Exists(PathOf("out/c")));
        Assert.Equal(4, Directory.GetFileSystemEntries(Folder).Length);
    }

    [Theory]
    [InlineData("a/private.key", "'a/private.key' is no part of the earlier export")]
    [InlineData(".git/hooks/x", "'.git/hooks' is no part of")]
    [InlineData("b/bird.conf", "'b/bird.conf' has changed since")]
    [InlineData(Index, "no usable parkway-export.json")]
    public void AFolderWithAnythingOfTheUsersStaysAsItIs(string file, string message)
    {
        SaveNodes("a", "b", "c");
        Export(Line).Exits(0);
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf($"out/{file}")));
        Save($"out/{file}", """{"version": 1}""");
        Dictionary<string, string> before = Files();

        Export(Line[..1]).IsRefused(message);

        Assert.Equal(before, Files());
    }

    [Fact]
    public void ALinkIsWrittenThroughButNoneWithinTheFolderIsFollowed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need a privilege there.");
        SaveNodes("a", "b", "c");
        Export(Line).Exits(0);
        Directory.CreateSymbolicLink(PathOf("link"), PathOf("out"));
        Export(Line[..1], "link").Exits(0);
        Directory.Move(PathOf("out/a"), PathOf("moved"));
        Directory.CreateSymbolicLink(PathOf("out/a"), PathOf("moved"));

        Export(Line).IsRefused("'a' is no part of");

        Assert.False(Directory.Exists(PathOf("out/c")));
        Assert.Equal(2, Files("moved").Count);
    }

    [Fact]
    public void AFailedExportLeavesTheEarlierOne()
    {
        SaveNodes("a", "b", "c");
        Export(Line).Exits(0);
        Dictionary<string, string> before = Files();
        var folder = new Parkway.Formats.Output.OutputFolder(PathOf("out"));
        Dictionary<string, byte[]> clashing = new() { ["x"] = [1], ["x/y"] = [2] };

        Export([.. Line, "c,d,1,x"]).IsRefused("no 'public_key' for 'd'");
        Assert.ThrowsAny<IOException>(() => folder.Write(clashing, [.. before.Keys], CancellationToken.None));

        Assert.Equal(before, Files());
        Assert.Equal(3, Directory.GetFileSystemEntries(Folder).Length);
    }

    [Fact]
    public void AnIndexCannotHaveFilesOutsideTheFolderDeleted()
    {
        SaveNodes("a", "b", "c");
        Export(Line).Exits(0);
        JsonNode index = ReadIndex();
        File.Copy(PathOf("out/a/bird.conf"), PathOf("mine.conf"));
        index["files"]["../mine.conf"] = (string)index["files"]["a/bird.conf"];
        Save($"out/{Index}", index.ToJsonString());

        Export(Line).Exits(0);

        Assert.True(File.Exists(PathOf("mine.conf")));
    }

    private void SaveHosts(params (string Node, string Endpoint)[] hosts) => File.WriteAllLines(
        PathOf("nodes.csv"),
        ["id,endpoint,public_key", .. hosts.Select(host => $"{host.Node},{host.Endpoint},{KeyOf(host.Node)}")]);
}
