using Parkway.Local.Rounds;

namespace Parkway.Tests.Paper;

public class SimulationTests
{
    [Theory]
    [MemberData(nameof(Setup.LocalNames), MemberType = typeof(Setup))]
    public void MessagesGiveTheThreadedResultOfThePapersAlgorithms(string name) => AssertSameAsThreads(Setup.All[name]);

    [Theory]
    [MemberData(nameof(Instances.Models), MemberType = typeof(Instances))]
    public void MessagesGiveTheThreadedResultOfParks(FaultModel model) => AssertSameAsThreads(new(SpannerAlgorithm.Parks, model));

    [Theory]
    [MemberData(nameof(Setup.LocalNames), MemberType = typeof(Setup))]
    public void DistantChangesDoNotReachAVertexOfThePapersAlgorithms(string name) => AssertLocal(Setup.All[name]);

    [Theory]
    [InlineData(FaultModel.EdgeColors)]
    [InlineData(FaultModel.NodeColors)]
    [InlineData(FaultModel.SeveralColors)]
    [InlineData(FaultModel.Nodes)]
    [InlineData(FaultModel.Edges)]
    public void DistantChangesDoNotReachAVertexOfParks(FaultModel model) => AssertLocal(new(SpannerAlgorithm.Parks, model));

    [Fact]
    public void OneEdgeCostsWhatCanBeCountedByHand()
    {
        var builder = new GraphBuilder<string>();
        builder.AddNode("a", "x");
        builder.AddEdge("a", "b");
        var options = new SpannerOptions { Algorithm = SpannerAlgorithm.ParksPaper };

        var local = Simulator.Run(builder.Build(), NetworkModel.Local, options);
        var congest = Simulator.Run(builder.Build(), NetworkModel.Congest, options);

        // a sends its number (1 bit) and its risks (3 + 1) behind a length (5), and b 1 + 1 behind 3. A decision is 2 behind 3.
        Assert.Equal((2, 4L, 25L, 10), (local.Rounds, local.Messages, local.Bits, local.LargestMessage));

        // At 4 bits a round b has heard a after 3 rounds, and then needs 2. a's decision shares a message with its name.
        Assert.Equal((5, 8L, 25L, 4), (congest.Rounds, congest.Messages, congest.Bits, congest.LargestMessage));
    }

    [Fact]
    public void CongestRoundsGrowWithTheFaultsAndLocalRoundsDoNot()
    {
        Instance graph = Instances.Make(FaultModel.ColorPerEdge, Shape.Random, 90, 1);
        int[] Rounds(NetworkModel model) =>
            [.. ((int[])[1, 3, 6]).Select(faults => Simulator.Run(graph.ToGraph(), model, new Setup(SpannerAlgorithm.WarmUp, FaultModel.ColorPerEdge, new() { SamplingRate = 0.5 }).Options(graph, 3, faults, 1)).Rounds)];

        Assert.Equal([4, 4, 4], Rounds(NetworkModel.Local));
        Assert.True(Rounds(NetworkModel.Congest) is [int few, int more, int most] && 4 < few && few < more && more < most);
    }

    [Fact]
    public void FramesSurviveAnyCutIntoMessages()
    {
        var random = new Random(1);
        BitQueue outbox = default, inbox = default;
        for (int i = 0; i < 500; i++)
        {
            int number = i == 0 ? int.MaxValue : random.Next() >> random.Next(32);
            int width = random.Next(1, 65);
            ulong word = (ulong)random.NextInt64(long.MinValue, long.MaxValue) >> (64 - width);
            BitQueue frame = default;
            frame.WriteNumber(number);
            frame.Write(word, width);
            outbox.WriteFrame(frame);
            while (outbox.Count > 0)
            {
                Assert.False(inbox.HasFrame);
                outbox.MoveTo(ref inbox, Math.Min(outbox.Count, random.Next(1, 80)));
            }

            Assert.True(inbox.HasFrame);
            Assert.Equal((frame.Count, number, word), (inbox.ReadNumber(), inbox.ReadNumber(), inbox.Read(width)));
        }

        Assert.Throws<InvalidOperationException>(() => inbox.Read(1));
    }

    [Fact]
    public void WhatIsNotLocalIsRefusedAndARunCanBeCanceled()
    {
        var graph = Instances.Make(FaultModel.NodeColors, Shape.Unit, 40, 1).ToGraph();
        var paper = new SpannerOptions { Algorithm = SpannerAlgorithm.ParksPaper };
        using var source = new CancellationTokenSource();

        Assert.All(
            (SpannerOptions[])[new(), paper with { Prune = true }, paper with { Keep = [0] }, paper with { Paper = new() { Symmetry = SymmetryRule.ClassSize } }, paper with { Paper = new() { SizeLimit = 5 } }],
            options => Assert.Throws<UnsupportedProblemException>(() => Simulator.Run(graph, NetworkModel.Local, options)));
        Assert.Throws<OperationCanceledException>(() => Simulator.Run(graph, NetworkModel.Congest, null, new Canceler(source), source.Token));
        Assert.Equal(0, Simulator.Run(new GraphBuilder<int>().Build(), NetworkModel.Congest).Rounds);
    }

    private static void AssertSameAsThreads(Setup setup)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Instance instance = Instances.Make(setup.Model, Instances.Shapes[seed % 6], 64, seed);
            var graph = instance.ToGraph();
            int stretch = seed == 4 && setup.Algorithm != SpannerAlgorithm.WarmUp ? 1 : 3 + (2 * (seed / 5));
            SpannerOptions options = setup.Options(instance, stretch, seed % 4 == 3 ? 0 : 1 + (seed % 2), seed);

            var threaded = Spanner.Build(graph, options);
            var local = Simulator.Run(graph, NetworkModel.Local, options with { Threads = 1 });
            var congest = Simulator.Run(graph, NetworkModel.Congest, options with { Threads = 3 });

            Assert.All([local.Spanner, congest.Spanner], spanner =>
            {
                Assert.Equal(threaded.EdgeIndices, spanner.EdgeIndices);
                Assert.Equal((threaded.Stretch, threaded.Levels?.Misses), (spanner.Stretch, spanner.Levels?.Misses));
            });
            Assert.InRange(local.Rounds, 2, stretch + 5);
            Assert.Equal((null, 24, local.Bits), (local.Bandwidth, congest.Bandwidth, congest.Bits));
            Assert.InRange(congest.LargestMessage, 1, 24);
            Assert.InRange(congest.Messages, congest.Bits / 24, 2L * graph.Edges.Count * congest.Rounds);
            Assert.True(congest.Rounds >= Math.Max(local.Rounds, local.LargestMessage / 24));
        }
    }

    /// <summary>
    /// Layers in a row, each joined within itself and to the next. Redrawing the far layers changes their
    /// colors and weights and how many edges they have, and so the numbers of all colors and edges.
    /// </summary>
    private static void AssertLocal(Setup setup)
    {
        const int Width = 40, Layers = 6;
        Instance Chain(int redrawnFrom)
        {
            Instance Draw(int seed) => Instances.Make(setup.Model, Shape.Random, Width * Layers, seed);
            var (near, far) = (Draw(1), Draw(2));
            bool IsFar(int node) => Layers - 1 - (node / Width) >= redrawnFrom;
            bool InChain(Link link) => Math.Abs((link.U / Width) - (link.V / Width)) <= 1;
            return near with
            {
                NodeColors = [.. near.NodeColors.Select((colors, node) => IsFar(node) ? [.. far.NodeColors[node].Select(color => color + 3)] : colors)],
                Links =
                [
                    .. far.Links.Where((link, edge) => InChain(link) && IsFar(link.U) && IsFar(link.V) && edge % 3 > 0),
                    .. near.Links.Where(link => InChain(link) && !(IsFar(link.U) && IsFar(link.V))),
                ],
            };
        }

        (int, int)[] KeptInLastLayer(Instance graph)
        {
            var run = Simulator.Run(graph.ToGraph(), NetworkModel.Local, setup.Options(graph, 3, 1, 5));
            return [.. run.Spanner.Edges.Where(edge => Math.Min(edge.Source, edge.Target) >= Width * (Layers - 1)).Select(edge => (edge.Source, edge.Target))];
        }

        // Each level carries news one hop, a rank one more, and a node's color is seen from next door.
        int radius = setup.Algorithm == SpannerAlgorithm.Parks ? 4 : 3;
        (int, int)[] kept = KeptInLastLayer(Chain(Layers));
        Assert.InRange(kept.Length, 1, (Width * (Width - 1) / 2) - 1);
        Assert.Equal(kept, KeptInLastLayer(Chain(radius + 1)));
        Assert.NotEqual(kept, KeptInLastLayer(Chain(0)));
    }

    private sealed class Canceler(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
