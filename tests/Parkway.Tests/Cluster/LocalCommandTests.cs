using System.Diagnostics;
using System.Globalization;

namespace Parkway.Tests.Cluster;

[Collection<Clustered>]
public class LocalCommandTests : Jobs
{
    [Fact]
    public void ALocalClusterNeedsNoSetUp()
    {
        string sites = Save("sites.csv", string.Concat(Enumerable.Range(0, 40).Select(site => $"s{site},{site * 7 % 41},{site * site % 83},k{site % 5}\n").Prepend("id,lat,lon,color\n")));
        string[] args = ["build", "-", "--complete", "--distance", "great-circle", "--json", "-o"];
        Outcome one = Programs.AsProcess([.. args, PathOf("one.csv")]).Complete(File.ReadAllText(sites)).Exits(0);

        Outcome two = Programs.AsProcess([.. args, PathOf("two.csv"), "--cluster", "local:2"]).Complete(File.ReadAllText(sites)).Exits(0);

        Assert.Equal(File.ReadAllBytes(PathOf("one.csv")), File.ReadAllBytes(PathOf("two.csv")));
        Assert.Equal((2, 780, one["kept"], one["uncoloredEdges"]), (two["workers"], two["edges"], two["kept"], two["uncoloredEdges"]));
        Assert.Equal(780, two.Json.GetProperty("cluster").GetProperty("partitions").EnumerateArray().Sum(part => part.GetProperty("edges").GetInt32()));
    }

    [Fact]
    public void WhenTimeIsUpParksFinishesOnTheCluster()
    {
        string path = Generate("unit", "-n", "120");

        Outcome built = Programs.Run("build", path, "--cluster", "local:2", "--time-limit", "0", "-o", PathOf("h.csv"), "--json").Exits(0);

        Assert.True(built.Json.GetProperty("timeLimitReached").GetBoolean());
        Assert.Equal(Programs.Run("build", path, "-a", "parks").Output, File.ReadAllText(PathOf("h.csv")));
    }

    [Theory]
    [InlineData("-INT", 130)]
    [InlineData("-KILL", 137)]
    public void WorkersEndWithTheirBuild(string signal, int code)
    {
        Repository.Need(OperatingSystem.IsLinux(), "Linux");
        using Process build = Process.Start(Programs.AsProcess("build", Generate("unit", "-n", "600"), "-f", "20", "--cluster", "local:2", "-o", PathOf("h.csv")));
        string[] workers = [];
        Assert.True(Eventually.Holds(() => (workers = ChildrenOf(build)).Length == 2));

        Programs.External("sh", "-c", $"kill {signal} {build.Id}").Exits(0);

        build.Finish().Exits(code);
        Assert.True(Eventually.Holds(() => workers.All(worker => Stat(worker) is not [not "Z", ..])));
        Assert.Equal(["generated.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("--cluster local:0", "from 1 to 64")]
    [InlineData("--cluster local", "local:N")]
    [InlineData("--cluster local:2 --key a.key", "all three")]
    [InlineData("--certificate a --key b --authority c", "--cluster")]
    [InlineData("--cluster local:2 -a baswana-sen -f 0", "greedy or parks")]
    [InlineData("--cluster local:2 --prune", "--prune")]
    public void WhatAClusterCannotDoIsRefused(string args, string message) =>
        Programs.Run(["build", Generate("unit", "-n", "4"), .. args.Split(' ')]).IsRefused(message);

    [Fact]
    public void OneMachineLoadsNoneOfTheCluster()
    {
        // Without these files the program could not load them, and would fail if it tried.
        string copy = Directory.CreateDirectory(PathOf("program")).FullName;
        string original = typeof(Parkway.Cli.App).Assembly.Location;
        foreach (string name in (string[])["Parkway.Cli.dll", "Parkway.Cli.runtimeconfig.json", "Parkway.dll", "Parkway.Formats.dll", "System.CommandLine.dll"])
        {
            File.Copy(Path.Combine(Path.GetDirectoryName(original), name), Path.Combine(copy, name));
        }

        Assert.Contains("Kept", Programs.Command("dotnet", Path.Combine(copy, "Parkway.Cli.dll"), "build", Generate("unit", "-n", "9")).Complete().Exits(0).Error);
    }

    private static string[] ChildrenOf(Process parent) =>
        [.. Directory.GetDirectories("/proc").Select(Path.GetFileName).Where(id => Stat(id) is [_, string of, ..] && of == parent.Id.ToString(CultureInfo.InvariantCulture))];

    /// <summary>A process's state, its parent and so on, or nothing if it is gone.</summary>
    private static string[] Stat(string id)
    {
        try
        {
            return char.IsAsciiDigit(id[0]) ? File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ') : [];
        }
        catch (IOException)
        {
            return [];
        }
    }
}
