using System.Text.Json;
using Parkway.Formats;

namespace Parkway.Tests.Exports;

/// <summary>The export of peers, and the arguments that all kinds of export share.</summary>
public class PeersTests : Scratch
{
    private const string Links = "source,target,color\na,b,x\na,b,y\n\"=c,\"\"\",a,x\nb,d,x\n";

    private string[] Export =>
        ["export", Save("in.csv", Links), Save("mesh.csv", Links.Replace("b,d,x\n", "")), "--as"];

    [Theory]
    [InlineData("--symmetrize=min", "a: b =c,\" | b: a | =c,\": a | d: ")]
    [InlineData("--directed", "a: b | b:  | =c,\": a | d: ")]
    public void EveryNodeListsEachNeighborOnce(string option, string expected)
    {
        Outcome outcome = Programs.Run([.. Export, "peers", option]).Exits(0);

        var peers = outcome.Json.Deserialize<Dictionary<string, string[]>>();
        Assert.Equal(expected, string.Join(" | ", peers.Select(node => $"{node.Key}: {string.Join(' ', node.Value)}")));
    }

    [Fact]
    public void ATableHasARowForEachPeerAndForEachNodeWithout()
    {
        using var file = NetworkFile.Read(Save("in.csv", Links));

        new Exporter(file, [2, 1, 0, 1]).WritePeers(PathOf("peers.csv"));

        Assert.Equal(
            ["node,peer", "a,b", "a,\"'=c,\"\"\"", "b,a", "\"'=c,\"\"\",a", "d,"],
            File.ReadAllLines(PathOf("peers.csv")));
    }

    [Theory]
    [InlineData("routes", "peers, next-hops or wireguard")]
    [InlineData("peers -o @peers.graphml", ".json, .csv or .tsv")]
    [InlineData("next-hops -o @hops.json", ".csv or .tsv")]
    [InlineData("peers -o @mesh.csv", "would replace an input")]
    [InlineData("peers --json", "Give -o")]
    [InlineData("wireguard", "writes a folder")]
    [InlineData("wireguard -o @mesh.csv", "cannot be the folder")]
    [InlineData("wireguard -o @", "folder of an input")]
    [InlineData("wireguard -o .", "current folder")]
    [InlineData("wireguard -o @no/out", "does not exist")]
    [InlineData("wireguard -o @out", "'public_key'. Give a table with those columns with --nodes")]
    [InlineData("wireguard -o @out --directed", "one-way arcs")]
    public void WhatCannotBeServedIsRefusedAndNothingIsWritten(string args, string message)
    {
        Programs.Run([.. Export, .. args.Split(' ').Select(arg => arg is ['@', ..] ? PathOf(arg[1..]) : arg)])
            .IsRefused(message);

        Assert.Equal(["in.csv", "mesh.csv"], Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order());
    }
}
