using System.Diagnostics;
using System.IO.Compression;

namespace Parkway.Tests.Formats;

public class LimitTests : ReadingTests
{
    [Theory]
    [InlineData("in.csv", "source,target\na,", "x", 17 << 20, "longer than 16 MiB")]
    [InlineData("in.csv", "", ",x", 300_000, "more than 262,144 cells")]
    [InlineData("in.json", "{\"x\": \"", "x", 17 << 20, "longer than 16 MiB")]
    [InlineData("in.json", "{\"x\": [", "1,", 5 << 20, "longer than 16 MiB")]
    [InlineData("in.gml", "graph [ x \"", "x", 17 << 20, "longer than 16 MiB")]
    [InlineData("in.dot", "graph { <", "x", 17 << 20, "longer than 16 MiB")]
    [InlineData("in.graphml", "<graphml><graph><node id='", "x", 17 << 20, "longer than 16 MiB")]
    [InlineData("in.json", "{\"x\": ", "[", 100_000, "100 deep")]
    [InlineData("in.gml", "graph [ ", "x [ ", 100_000, "100 deep")]
    [InlineData("in.dot", "graph ", "{", 100_000, "100 deep")]
    [InlineData("in.graphml", "<graphml>", "<graph><node id='a'>", 100_000, "100 deep")]
    [InlineData("in.graphml", "<graphml><graph><data key='a'>", "<x>", 100_000, "100 deep")]
    public void WhatIsTooLongOrTooDeepIsRefused(string name, string start, string repeated, int times, string message) =>
        Programs.Run("info", Save(name, start + new System.Text.StringBuilder().Insert(0, repeated, times))).IsRefused(name, "line", message);

    [Fact]
    public void AnElementHasAtMostTenThousandColors()
    {
        static string Colors(int count) => string.Join(';', Enumerable.Range(0, count));
        string edge = Save("edge.csv", "id,source,target\ne,a,b\n");

        Assert.Equal(10_000, Programs.Run("info", Save("in.csv", $"source,target,color\na,b,{Colors(10_000)}\n"), "--json")["colors"]);
        Programs.Run("info", Save("in.csv", $"source,target,color\na,b,{Colors(10_001)}\n")).IsRefused("line 2", "10,000 colors");
        Programs.Run("info", edge, "--nodes", Save("nodes.csv", $"id,color\na,{Colors(10_001)}\n")).IsRefused("nodes.csv, line 2", "10,000 colors");
        Programs.Run("info", edge, "--groups", Save("groups.csv", "group,edge\n" + Colors(10_001).Replace(";", ",e\n") + ",e\n")).IsRefused("line 10002", "10,000 colors");
    }

    [Fact]
    public void FewWordsCannotStandForVeryManyEdgesOrColumns()
    {
        string nodes = string.Join(' ', Enumerable.Range(0, 10_000));

        Programs.Run("info", Save("in.dot", $"graph {{ {{{nodes}}} -- {{{nodes}}} }}")).IsRefused("expand to more than");
        Programs.Run("info", Save("in.gml", $"graph [ node [ id 1 a{nodes.Replace(" ", " 1 a")} 1 ] ]")).IsRefused("2,000 different attribute names");
    }

    [Theory]
    [InlineData("in.mtx", "%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 2 1\n", "limit")]
    [InlineData("in.mtx", "%%MatrixMarket matrix array real general\n900000000 900000000\n0\n", "ends after 1 of")]
    [InlineData("in.gr", "p sp 900000000 1\na 1 2 1\n", "limit")]
    [InlineData("in.gr", "p sp 900000000 900000000\na 1 2 1\n", "ends after 1 of")]
    public void DeclaredSizesAreNeverAllocated(string name, string text, string message) => InLittleMemory(Save(name, text)).IsRefused(message);

    [Fact]
    public void APackedFileThatUnpacksToTooMuchIsRefused()
    {
        using (var gzip = new GZipStream(File.Create(PathOf("in.csv.gz")), CompressionLevel.Optimal))
        using (ZipArchive zip = ZipFile.Open(PathOf("in.xlsx"), ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry("xl/sharedStrings.xml").Open())
        {
            byte[] zeros = new byte[1 << 20];
            for (int mebibytes = 0; mebibytes < 260; mebibytes++)
            {
                gzip.Write(zeros);
                entry.Write(zeros);
            }
        }

        InLittleMemory(PathOf("in.csv.gz")).IsRefused("256 MiB and 200 times");
        InLittleMemory(PathOf("in.xlsx")).IsRefused("256 MiB and 200 times");
    }

    [Theory]
    [InlineData(new byte[] { 0x1C }, 100_000)]
    [InlineData(new byte[] { 0x29, 0xFC, 0xFF, 0xFF, 0xFF, 0xFF, 0x07 }, 1)]
    public void AParquetFooterCannotNestOrDeclareWithoutBound(byte[] repeated, int times)
    {
        byte[] footer = [.. Enumerable.Repeat(repeated, times).SelectMany(bytes => bytes)];
        InLittleMemory(Save("in.parquet", [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8])).IsRefused("as Parquet");
    }

    [Fact]
    public void XmlResolvesNoEntityAndOpensNothing()
    {
        string secret = new Uri(Save("secret.txt", "<!ENTITY e 'hidden'>")).AbsoluteUri;
        const string Graph = "<graphml><graph><node id='a'><data key='color'>&e;</data></node></graph></graphml>";

        foreach (string type in new[] { "[<!ENTITY e 'inner'>]", $"[<!ENTITY e SYSTEM '{secret}'>]", $"SYSTEM '{secret}'" })
        {
            Programs.Run("info", Save("in.graphml", $"<!DOCTYPE graphml {type}>{Graph}")).IsRefused("line 1", "never resolved");
        }

        Assert.Equal(1, Programs.Run("info", Save("in.graphml", $"<!DOCTYPE graphml SYSTEM 'absent.dtd'>{Graph.Replace("&e;", "&amp;")}"), "--json")["colors"]);
    }

    private static Outcome InLittleMemory(string path)
    {
        ProcessStartInfo start = Programs.AsProcess("info", path);
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x2000000";
        return start.Complete();
    }
}
