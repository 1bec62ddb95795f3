using Parkway.Formats;

namespace Parkway.Tests.Formats;

public class NumberTests : ReadingTests
{
    [Theory]
    [InlineData(';', "1,5|20|1.234,5", new[] { 1.5, 20, 1234.5D })]
    [InlineData(';', "1.234|2,5|1.000.000", new[] { 1234, 2.5, 1e6D })]
    [InlineData(';', "1\u00A0234,5|1 000|1,5E+3", new[] { 1234.5, 1000, 1500D })]
    [InlineData(';', "1.234|0.5|7", new[] { 1.234, 0.5, 7D })]
    [InlineData(';', "1'234.50|0|7", new[] { 1234.5, 0, 7D })]
    [InlineData(',', "1,234.5|1,000|2", new[] { 1234.5, 1000, 2D })]
    [InlineData(',', "1.234|5|2.500", new[] { 1.234, 5, 2.5D })]
    [InlineData('\t', "0,125|1,250|3", new[] { 0.125, 1.25, 3D })]
    [InlineData(',', "12 ms|0|1e1ms", new[] { 12, 0, 10D })]
    [InlineData(';', "12,5 €|1.200 €|3€", new[] { 12.5, 1200, 3D })]
    public void RegionalSpellingsAndOneUnitAreRead(char delimiter, string cells, double[] expected) =>
        Assert.Equal(expected, Weights(Table(delimiter, cells)));

    [Theory]
    [InlineData(',', "1,234|980", "line 2", "'1,234'", "--decimal point to read it as 1234", "--decimal comma for 1.234")]
    [InlineData(';', "980|1.234", "line 3", "'1.234'", "--decimal")]
    [InlineData(';', "1.5|2.5|3,5", "line 4", "'3,5'", "decimal point")]
    [InlineData(',', "12 ms|13 ms|1 s", "line 4", "'s'", "'ms'", "Mixed units")]
    [InlineData(',', "12|13|1 s", "line 4", "'s'", "no unit")]
    [InlineData(',', "1|12,34,56", "line 3", "not a number")]
    [InlineData(',', "1|\u22122", "line 3", "negative")]
    public void WhatReadsTwoWaysIsRefused(char delimiter, string cells, params string[] parts) => Programs.Run("info", Table(delimiter, cells)).IsRefused(parts);

    [Fact]
    public void TheOptionSettlesTheMark()
    {
        Assert.Equal([1234, 980], Weights(Table(';', "1,234|980"), DecimalMark.Point));
        Assert.Equal([1.234, 980], Weights(Table(';', "1,234|980"), DecimalMark.Comma));
        Assert.Equal([1234, 980], Weights(Table(',', "1.234|980"), DecimalMark.Comma));
    }

    [Fact]
    public void EvidenceFarDownTheFileCounts()
    {
        string whole = string.Join('|', Enumerable.Repeat("7", 100));

        Assert.Equal([1234, 2.5], Weights(Table(';', $"1.234|{whole}|2,5")).Where(weight => weight != 7));
        Assert.Equal([2.5], Weights(Table('\t', $"{whole}|2,5")).Where(weight => weight != 7));
        Programs.Run("info", Table('\t', $"1.234|{whole}|2,5")).IsRefused("line 2", "--decimal");
        Programs.Run("info", Table(',', $"{whole}|2 s")).IsRefused("line 102", "Mixed units");
    }

    [Fact]
    public void WithoutAHeaderDecimalCommasAreNoDelimiter()
    {
        Assert.Equal(["a-b:1.5:", "b-c:2.25:"], EdgesOf("a;b;1,5\nb;c;2,25\n"));
        Assert.Equal(["a-b:1.5:", "b-c:2.25:"], EdgesOf("a b 1,5\nb c 2,25\n"));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("edges")]
    [InlineData("graphml")]
    [InlineData("dot")]
    [InlineData("parquet")]
    public void EveryOutputReadsBackWithTheSameMark(string extension)
    {
        string input = Save("in.csv", "source;target;weight\na;b;1,2 km\nb;a;1,268 km\nb;c;2.500 km\n");
        string[] options = ["--decimal", "comma", "--symmetrize", "mean"];

        Programs.Run(["build", input, "-o", PathOf($"out.{extension}"), .. options]).Exits(0);

        Assert.Equal([1.234, 2500], Weights(PathOf($"out.{extension}"), DecimalMark.Comma));
        Programs.Run(["verify", input, PathOf($"out.{extension}"), .. options]).Exits(0);
    }

    private static double[] Weights(string path, DecimalMark? mark = null)
    {
        using NetworkFile file = NetworkFile.Read(path, new() { DecimalMark = mark });
        return [.. file.Graph.Edges.Select(edge => edge.Weight)];
    }

    private string Table(char delimiter, string cells) =>
        Save("in.csv", string.Concat(cells.Split('|').Select((cell, i) => $"a{delimiter}n{i}{delimiter}\"{cell}\"\n").Prepend($"source{delimiter}target{delimiter}weight\n")));
}
