using Parkway.Formats;
using Parkway.Formats.Readers;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Tests.Formats;

/// <summary>Threads reach a column's cells in any order. These tests take the orders one at a time.</summary>
public class NumberColumnTests : Scratch
{
    [Fact]
    public void AFailedSurveyChangesNoOtherCell()
    {
        using Table table = PlainRowsAndThen("1.234", "2,5");
        var column = new NumberColumn(table, [2], null, null, default);

        Assert.Throws<InputException>(() => Read(table, column, "2,5"));

        Assert.Equal(1.234, Read(table, column, "1.234"));
        Assert.Equal(DecimalMark.Point, column.Mark);
    }

    [Theory]
    [InlineData("1.000.000", "2,5", "3.000.000")]
    [InlineData("2,5", "1.000.000", "3.000.000")]
    [InlineData("3.000.000", "1.000.000", "2,5")]
    public void ACellMeansTheSameWhicheverIsReadFirst(params string[] order)
    {
        using Table table = PlainRowsAndThen("1.000.000", "2,5", "3.000.000");
        var column = new NumberColumn(table, [2], null, null, default);

        Dictionary<string, double?> read = order.ToDictionary(cell => cell, cell => Read(table, column, cell));

        Assert.Null(read["1.000.000"]);
        Assert.Equal(2.5, read["2,5"]);
        Assert.Equal(3e6, read["3.000.000"]);
    }

    /// <summary>The number in the row that has this cell, or null if it is refused.</summary>
    private static double? Read(Table table, NumberColumn column, string cell)
    {
        var offsets = new Dictionary<string, long>();
        table.Scan((row, offset) => offsets[table.ValueOf(row, 2).Text] = offset, default);
        return column.Read(Value.Of(cell), offsets[cell], out double value) is null ? value : null;
    }

    private Table PlainRowsAndThen(params string[] weights)
    {
        IEnumerable<string> rows = Enumerable.Repeat("7", 100).Concat(weights).Select(weight => $"a\tb\t{weight}\n");
        string path = Save("in.tsv", "source\ttarget\tweight\n" + string.Concat(rows));
        return InputReader.OpenTable(path, new(), new(null, null, null, []), default);
    }
}
