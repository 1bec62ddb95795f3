using Parquet.Serialization;

namespace Parkway.Tests.Formats;

public class BinaryTableTests : ReadingTests
{
    [Fact]
    public void TheSheetWithTheEdgesIsFoundAndItsTitleSkipped()
    {
        string book = Save("in.xlsx", Workbooks.Of(
            ("Read me", [["Made", "today"]]),
            ("Links", [[null, "Our links"], [], [null, "Source", "Target", "Weight", "Color"], [null, "=a", 7, 1.234, "red"], [null, "# old"], [null, 7, "007", "2,5"]]),
            ("Sites", [["id", "zone"], [7, "west"], ["007", "east"], ["=a", "east"]]),
            ("Km", [[null, "a", "b", "c"], ["a", 0, 1, 2], ["b", 1, 0, "far"], ["c", 2, 3, 0]])));

        Assert.Equal(["=a-7:1.234:red", "7-007:2.5:"], Edges(book));
        Assert.Equal("Source,Target,Weight,Color\n'=a,7,1.234,red\n7,007,2.5,\n", Programs.Run("build", book).Output);
        Assert.Equal(2, Programs.Run("info", book, "--nodes", book, "--node-color", "zone", "--json")["colors"]);
        Assert.Equal(["a-b:1:", "a-c:2:", "c-b:3:"], Edges(book, new() { Sheet = "km", SkipInvalid = true }));
        Programs.Run("info", book, "--sheet", "4").IsRefused("sheet 'Km', row 3, column 4", "'far'");
        Programs.Run("info", book, "--sheet", "Nope").IsRefused("'Read me', 'Links'");
    }

    [Fact]
    public void MergedCellsMeanTheTopOne() => Assert.Equal(
        ["a-b:1:red", "b-c:1:red", "c-d:1:"],
        Edges(Save("in.xlsx", Workbooks.Of(("Links", [["color", "source", "target"], ["red", "a", "b"], [Workbooks.Ditto, "b", "c"], [null, "c", "d"]])))));

    [Fact]
    public async Task ParquetMayHaveListsStructsAndNulls()
    {
        Link[] links =
        [
            new() { From = 1, To = 2, Cost = 0.1f, Srlg = ["x", "y;z"], Owner = new() { Name = "us" } },
            new() { From = 2, To = 3, Cost = null, Srlg = [] },
            new() { From = 3, To = 4, Cost = 2, Srlg = null },
        ];
        await ParquetSerializer.SerializeAsync(links, PathOf("in.parquet"), new() { RowGroupSize = 2 });

        Programs.Run("info", PathOf("in.parquet")).IsRefused("row 2", "blank");
        Assert.Equal(["1-2:0.1:x+y;z", "3-4:2:"], Edges(PathOf("in.parquet"), new() { SkipInvalid = true }));
        Assert.Equal(["1-2:1:us", "2-3:1:", "3-4:1:"], Edges(PathOf("in.parquet"), new() { Weight = "none", EdgeColors = ["owner.name"] }));

        Programs.Run("build", PathOf("in.parquet"), "--skip-invalid", "-o", PathOf("out.parquet")).Exits(0);
        Assert.Equivalent(new[] { links[0], links[2] }, (await ParquetSerializer.DeserializeAsync<Link>(PathOf("out.parquet"))).Data, strict: true);
    }

    [Fact]
    public async Task TimesAreCopiedAlikeInEveryZone()
    {
        Link[] links = [new() { From = 1, To = 2, Cost = 1, Built = new(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc) }];
        await ParquetSerializer.SerializeAsync(links, PathOf("in.parquet"));
        var start = Programs.AsProcess("build", PathOf("in.parquet"), "-o", PathOf("out.parquet"));
        start.Environment["TZ"] = "Asia/Tokyo";

        start.Complete().Exits(0);

        Programs.Run("build", PathOf("out.parquet"), "-o", PathOf("out.csv")).Exits(0);
        Assert.Contains("2020-01-02T03:04:05", File.ReadAllText(PathOf("out.csv")));
    }

    public class Link
    {
        [Parquet.Serialization.Attributes.ParquetTimestamp(useLogicalTimestamp: true, isAdjustedToUTC: false)]
        public DateTime Built { get; set; } = DateTime.UnixEpoch;

        public int From { get; set; }

        public int To { get; set; }

        public float? Cost { get; set; }

        public List<string> Srlg { get; set; }

        public Company Owner { get; set; }
    }

    public class Company
    {
        public string Name { get; set; }
    }
}
