using Parkway.Formats.Messages;
using Parkway.Formats.Networks;
using Parkway.Formats.Tables;
using Parkway.Formats.Text;
using static Parkway.Formats.Messages.Phrases;

namespace Parkway.Formats.Pairs;

/// <summary>Reads the limits of a table of pairs, which must be in the unit of the network's weights.</summary>
internal sealed class LimitColumn
{
    private readonly Table _table;
    private readonly int _column;
    private readonly ReadReport _report;
    private readonly NumberColumn _numbers;
    private readonly string? _headerUnit;
    private readonly string? _weightUnit;

    public LimitColumn(Table table, int column, Network network, CancellationToken cancellation)
    {
        (_table, _column, _report) = (table, column, network.Report);
        _numbers = new(table, [column], network.Options.DecimalMark, null, cancellation);
        _headerUnit = Units.InHeader(table.Columns[column]);
        _weightUnit = _report.WeightUnit ?? Units.InHeader(_report.WeightColumn ?? "");
    }

    /// <summary>The unit that the cells name, or else the header.</summary>
    private string? Unit => _numbers.Unit.Length > 0 ? _numbers.Unit : _headerUnit;

    /// <summary>The limit in a row, or null if its cell is blank.</summary>
    /// <exception cref="InputException">The cell is no limit, or is in another unit than the weights.</exception>
    public double? Read(RowScanner row, long offset)
    {
        Value cell = _table.ValueOf(row, _column);
        string text = cell.Text.Trim();
        if (text.Length == 0)
        {
            return null;
        }

        if (text.ToLowerInvariant() is "inf" or "infinity" or "∞")
        {
            return double.PositiveInfinity;
        }

        Message? problem = _numbers.Read(cell, offset, out double limit);
        problem ??= CheckValue(text, limit) ?? CheckUnit();
        if (problem is not null)
        {
            throw _table.Error(offset, $"the limit {Quote(cell.Text)} {problem}.");
        }

        return Math.Abs(limit);
    }

    /// <summary>Warns of what had to be assumed. That is known once every cell has been read.</summary>
    public void Remark()
    {
        if (_numbers.Doubt is Message doubt)
        {
            _report.WarnOnce($"{_table.Name}: {doubt}");
        }

        if (Unit is string unit && _weightUnit is null)
        {
            _report.WarnOnce($"The limits of {_table.Name} are in {Quote(unit)}, and the weights name no unit. "
                + $"Nothing is converted: check that the weights are in {Quote(unit)} too.");
        }
    }

    private static string? CheckValue(string text, double limit)
    {
        if (limit < 0)
        {
            return "is negative. Give a length from 0, or leave it blank for the stretch and the slack";
        }

        return text[0] == '+' ? "looks like a slack, but is the length of the whole route. Write it without '+'" : null;
    }

    private string? CheckUnit()
    {
        if (Unit is not string unit)
        {
            return null;
        }

        if (_weightUnit is null)
        {
            return Units.Usual(unit) is null ? "is no length. Give a plain number, in the unit of the weights" : null;
        }

        if (Units.AreSame(unit, _weightUnit))
        {
            return null;
        }

        return $"is in {Quote(unit)}, where the weights are in {Quote(_weightUnit)}. "
            + "Units are not converted: write the limits in that of the weights";
    }
}
