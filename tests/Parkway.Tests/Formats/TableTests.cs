using System.Globalization;
using System.Text;
using Parkway.Formats;
using Parkway.Formats.Text;

namespace Parkway.Tests.Formats;

public class TableTests : ReadingTests
{
    private const string Clean = "source,target,weight,color\nKöln,b,1.5,red\nb,c,20,blue\n";
    private static readonly string[] Expected = ["Köln-b:1.5:red", "b-c:20:blue"];

    [Theory]
    [InlineData(Clean)]
    [InlineData("source,target,weight,color\r\nKöln,b,1.5,red\r\nb,c,20,blue")]
    [InlineData("source,target,weight,color\rKöln,b,1.5,red\rb,c,20,blue\r")]
    [InlineData("\uFEFF\"Source\",\"TARGET\",\"Weight\",\"Colour\"\n\"Köln\",\"b\",\"1.5\",\"red\"\n\"b\",\"c\",\"2e1\",\"blue\"\n")]
    [InlineData(" from , to , cost , srlg \n Köln , \"b\" , +1.50 , red \nb,c,20.,blue\n")]
    [InlineData("src;dst;Length (km);layer\nKöln;b;1.5;red\nb;c;20;blue\n")]
    [InlineData("source\ttarget\tweight\tcolor\nKöln\tb\t1.5\tred\nb\tc\t20\tblue\n")]
    [InlineData("source|target|weight|color\nKöln|b|1.5|red\nb|c|20|blue\n")]
    [InlineData("source  target weight\tcolor\n  Köln b   1.5 red \nb\tc\t20\tblue\n")]
    [InlineData("Links of 2026,,,\n\n# made, \"by\" us\nsource,target,weight,color\n\nKöln,b,1.5,red\n,,,\n# it's, \"open\nb,c,20,blue\n  \n")]
    [InlineData("#,source,target,weight,color,\n1,Köln,b,1.5,red,\n2,b,c,20,blue\n")]
    [InlineData("color,src_site,dst_site,km,note\nred,Köln,b,1.5,\"two\nlines, \"\"quoted\"\"\"\nblue,b,c,20,5\" duct\n")]
    [InlineData("sep=;\nsource;target;weight;color\nKöln;b;1,5;red\nb;c;20;blue\n")]
    [InlineData("Links,2026\nDetails,,Values,\nsource,target,weight,color\nKöln,b,\"1,5\",red\n# b,c,3,red\nb,c,20,blue\n")]
    [InlineData("# Made by us\n# source target weight color\nKöln b 1.5 red\n# a b 1\nb c 20 blue\n")]
    [InlineData("% source,target,weight,color\nKöln,b,1.5 ms,red\nb,c,20ms,\"['blue']\"\n")]
    [InlineData("Our links, draft\nhere,there,cost,color\nKöln,b,$1.5,red\nb,c,$ 2e1,blue\n")]
    [InlineData("All the links that we have\n\nfrom to cost color\nKöln b 1.5 red\nb c 20 blue\n")]
    [InlineData("Links, Germany, draft, 20\nsource,target,weight,color\nKöln,b,1.5,red\nb,c,20,blue\n")]
    public void TablesAsPeopleSaveThemReadAlike(string text) => Assert.Equal(Expected, EdgesOf(text));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void WideEncodingsAreDecoded(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        Assert.Equal(Expected, Edges(Save("in.csv", [.. marked ? encoding.Preamble : default, .. encoding.GetBytes(Clean)])));
    }

    [Fact]
    public void WithoutAHeaderColumnsGoByPosition()
    {
        Assert.Equal(["0-1:2.5:", "1-2:4:"], EdgesOf("0 1 2.5\n1 2 4\n"));
        Assert.Equal(["a-b:1:", "b-c:1:"], EdgesOf("a,b\nb,c\n"));
        Assert.Equal(["a-b:1:tube", "c-d:1:tube"], EdgesOf("tube a b\ntube c d\n", new() { Source = "2", Target = "3", EdgeColors = ["1"] }));
        Assert.Equal(["start-end:4:", "end-x:2:"], EdgesOf("start,end,4\nend,x,2\n"));
        Assert.Equal(["a-b:1:", "start-end:1:", "a-end:1:"], EdgesOf("a,b\nstart,end\na,end\n"));
        Assert.Equal(["a-b:1:"], EdgesOf("a,b\n", new() { Header = false }));
    }

    [Theory]
    [InlineData("a,b,-2,red", "line 4", "'-2'", "negative")]
    [InlineData("a,b,fast,red", "line 4", "'fast'", "not a number")]
    [InlineData("a,b,NaN,red", "line 4", "'NaN'", "not a number")]
    [InlineData("a,b,1e999,red", "line 4", "'1e999'", "infinite")]
    [InlineData("a,b,,red", "line 4", "blank", "--skip-invalid")]
    [InlineData("a,,1,red", "line 4", "'target'", "blank")]
    [InlineData("a,b,1,5,red", "line 4", "5 cells", "quotes")]
    [InlineData("a,b,1", "line 4", "3 cells", "missing")]
    [InlineData("a,b,\u001b[2J,red", "line 4", "\\u001b[2J", "not a number")]
    public void AnUnusableRowIsNamedOrSkipped(string row, params string[] parts)
    {
        string path = Save("in.csv", Clean + row + "\n");

        Programs.Run("info", path).IsRefused(["in.csv", .. parts]);
        Assert.Equal(Expected, Edges(path, new() { SkipInvalid = true }));
        Assert.Equal(1, Programs.Run("info", path, "--skip-invalid", "--json")["skippedRows"]);
    }

    [Theory]
    [InlineData(Clean + "a,\"b,1,red\nc,d,1,red\n", "line 4", "never closed")]
    [InlineData(Clean + "a,\"b\"c,1,red\n", "line 4", "closing quote")]
    [InlineData("\"source,target\na,b\n", "line 1", "never closed")]
    [InlineData("a,b\nc,d\n", "line 1", "--header")]
    [InlineData("x,y,z,km\na,b,c,1\n", "--source and --target", "'x', 'y', 'z', 'km'")]
    [InlineData("source,target,weight,Weight\na,b,1,2\n", "columns 3 and 4", "position")]
    [InlineData("source,target,weight,color\na,b,5,\nb,c,1,234,\n", "line 3", "5 cells")]
    [InlineData("justwords\nmore\n", "no row with two cells", "'justwords'")]
    [InlineData("\u0001\u0002\u0003\0\0\0", "not a text file", "CSV")]
    public void WhatCannotBeReadSaysWhy(string text, params string[] parts) => Programs.Run("info", Save("in.csv", text)).IsRefused(parts);

    [Theory]
    [InlineData(1252, "windows-1252", "Köln €")]
    [InlineData(1251, "cp1251", "Пермь")]
    [InlineData(932, "shift_jis", "表町")]
    public void ACodePageIsAskedForAndTheOutputReadsBack(int page, string name, string node)
    {
        string input = Save("in.csv", CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes(Clean.Replace("Köln", node)));

        Programs.Run("info", input).IsRefused("line 2", "not UTF-8", "--encoding");
        Programs.Run("info", input, "--encoding", "klingon").IsRefused("'klingon'");
        Programs.Run("build", input, "--encoding", name, "-o", PathOf("out.csv")).Exits(0);
        Assert.Equal([$"{node}-b:1.5:red", "b-c:20:blue"], Edges(PathOf("out.csv"), new() { Encoding = name }));
    }

    [Fact]
    public void ARowThatMayBeACommentIsWarnedOfUntilAnOptionSettlesIt()
    {
        string input = Save("in.csv", Clean + "#c,d,1,red\n");

        Assert.Contains("line 4. Pass --comments yes", Programs.Run("info", input).Output);
        Assert.Equal(Expected, Edges(input, new() { Comments = true }));
        Assert.Equal([.. Expected, "#c-d:1:red"], Edges(input, new() { Comments = false }));
        Assert.DoesNotContain("warning", Programs.Run("info", input, "--comments", "no").Output);
    }

    [Fact]
    public void OneBadCellDoesNotHideTheWeightColumn() =>
        Programs.Run("info", Save("in.csv", "from,to,latency_ms\na,b,1\nb,c,n/a\nc,d,2\n")).IsRefused("line 3", "'n/a'");

    [Fact]
    public void NumbersParseExactlyAsTheFrameworkDoes()
    {
        var random = new Random(1);
        for (int i = 0; i < 50_000; i++)
        {
            string text = new(random.GetItems<char>("00112233445566778899..e-", random.Next(0, 20)));
            bool expected = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            Assert.Equal((expected, value), (Numbers.TryParse(new Cell(Encoding.UTF8.GetBytes($"7{text}.1234567890123456"), 1, text.Length), out double parsed), parsed));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ALargeAwkwardTableRoundTripsOnAnyThreads(int threads)
    {
        var random = new Random(2);
        string[] names = [.. Enumerable.Range(0, 3000).Select(i => i + new string(random.GetItems<char>("ab ,\"\n\ré;", random.Next(i % 3 == 0 ? 30 : 1))))];
        static string Quoted(string name) => name.All(char.IsAsciiLetterOrDigit) ? name : $"\"{name.Replace("\"", "\"\"")}\"";
        var rows = Enumerable.Range(0, 250_000).Select(i => (U: names[random.Next(1500)], V: names[1500 + random.Next(1500)], W: i)).ToList();
        string text = "source,target,weight\n" + string.Concat(rows.Select(row => $"{Quoted(row.U)},{Quoted(row.V)},{row.W}\n"));

        Assert.Equal(rows.Select(row => $"{row.U}-{row.V}:{row.W}:"), EdgesOf(text, new() { Threads = threads }));

        // Of several errors, the first is reported.
        string damaged = text.Replace(",200000\n", ",first\n").Replace(",210000\n", ",second\n");
        Assert.Contains("'first'", Assert.Throws<InputException>(() => EdgesOf(damaged, new() { Threads = threads })).Message);
    }

    [Fact]
    public void MutatedTablesAreReadOrRefusedAndWhatIsBuiltVerifies()
    {
        var random = new Random(3);
        byte[] original = Encoding.UTF8.GetBytes(Clean + "\"c,1\",\"d\"\"\",3,red|blue\r\nb,Köln,1,red\n");
        int read = 0;
        for (int round = 0; round < 1500; round++)
        {
            List<byte> bytes = [.. original[..(round % 5 == 0 ? random.Next(1, original.Length) : original.Length)]];
            for (int change = random.Next(3); change >= 0; change--)
            {
                bytes[random.Next(bytes.Count)] = random.Next(8) == 0 ? (byte)random.Next(256) : "\",\n\r #;\t-.1a"u8[random.Next(12)];
            }

            Outcome outcome = Programs.Run("build", Save("in.csv", [.. bytes]));

            Assert.True(outcome.Code is 0 or 2, outcome.Error);
            if (outcome.Code == 0)
            {
                Outcome verified = Programs.Run("verify", PathOf("in.csv"), Save("out.csv", outcome.Output));
                Assert.True(verified.Code == 0, $"{Encoding.UTF8.GetString([.. bytes])}\n{verified.Error}");
                read++;
            }
        }

        Assert.InRange(read, 100, 1400);
    }
}
