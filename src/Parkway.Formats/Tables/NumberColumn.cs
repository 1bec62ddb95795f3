using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Text;

namespace Parkway.Formats.Tables;

/// <summary>
/// How a column writes its numbers: the decimal mark, and the unit that they share. The first rows
/// settle that for a plain table. Any other is surveyed whole, and refused if it can be read two ways.
/// </summary>
internal sealed class NumberColumn
{
    private readonly Table _table;
    private readonly int[] _columns;
    private readonly DecimalMark? _given;
    private readonly DecimalMark? _ifUnclear;
    private readonly CancellationToken _cancellation;
    private readonly Lock _surveying = new();
    private volatile bool _surveyed;

    /// <summary>Judges one column, or two together, with the mark that the user gave, and the one to take where the cells do not tell.</summary>
    public NumberColumn(Table table, int[] columns, DecimalMark? given, DecimalMark? ifUnclear, CancellationToken cancellation)
    {
        (_table, _columns, _given, _ifUnclear, _cancellation) = (table, columns, given, ifUnclear, cancellation);
        bool doubtful = table.MayHaveDecimalCommas || (given ?? ifUnclear) == DecimalMark.Comma;
        if (doubtful || !table.LooksPlain(columns[0]) || !table.LooksPlain(columns[^1]))
        {
            Survey();
        }

        IsPlain = Mark == DecimalMark.Point && Unit.Length == 0;
    }

    /// <summary>Whether a cell that <see cref="Numbers"/> can parse means just that.</summary>
    public bool IsPlain { get; }

    public DecimalMark Mark { get; private set; }

    public string Unit { get; private set; } = "";

    /// <summary>A warning, if the mark is only the likelier one.</summary>
    public Message? Doubt { get; private set; }

    /// <summary>Reads a cell. Returns null, or what is wrong with it and a remedy.</summary>
    public Message? Read(Value cell, out double value)
    {
        Quantity quantity = Parse(cell);
        if (!_surveyed && quantity.IsNumber && quantity.WithPoint != quantity.WithComma && cell.Text.Contains(',', StringComparison.Ordinal))
        {
            Survey();
        }

        value = quantity.With(Mark);
        if (!quantity.IsNumber)
        {
            return cell.Text.Length == 0 ? "is blank. Fill it in" : "is not a number. Correct it";
        }

        if (double.IsNaN(value))
        {
            string mark = Mark == DecimalMark.Point ? "point" : "comma";
            return $"does not have the decimal {mark} of the other numbers. "
                + $"Write them alike, check {OptionNames.DecimalMark}";
        }

        if (quantity.Unit != Unit && value != 0)
        {
            return $"has {Describe(quantity.Unit)}, where others have {Describe(Unit)}. "
                + "Mixed units are not converted: write all in one unit";
        }

        return null;
    }

    /// <summary>A number as this column would write it.</summary>
    public string Format(double value) =>
        Numbers.Format(value).Replace('.', Mark == DecimalMark.Point ? '.' : ',') + (Unit.Length == 0 ? "" : " " + Unit);

    private static string Describe(string unit) => unit.Length == 0 ? "no unit" : $"the unit {Phrases.Quote(unit)}";

    // A number that the file's format marks as one has no regional spelling.
    private static Quantity Parse(Value cell) =>
        cell.Kind == ValueKind.Number && Numbers.TryParse(cell.Text, out double exact) ? new(exact, exact, "") : Quantity.Parse(cell.Text);

    private void Survey()
    {
        lock (_surveying)
        {
            if (_surveyed)
            {
                return;
            }

            var tally = new Tally();
            _table.Scan((row, offset) => Array.ForEach(_columns, column => tally.Add(_table.ValueOf(row, column), offset)), _cancellation);
            Mark = _given ?? Choose(tally);

            // After plain first rows, cells with points and without units have been read as they stand.
            Unit = IsPlain ? "" : tally.CommonUnit;
            if (IsPlain && Mark == DecimalMark.Comma && tally.Points + tally.Ambiguous > 0)
            {
                Mark = tally.Points > 0 ? DecimalMark.Point : throw Unclear(tally);
            }

            _surveyed = true;
        }
    }

    private DecimalMark Choose(Tally tally)
    {
        if (tally.Points + tally.Commas > 0 || tally.Ambiguous == 0 || _ifUnclear is not null)
        {
            return tally.Commas > tally.Points ? DecimalMark.Comma : tally.Points > 0 ? DecimalMark.Point : _ifUnclear ?? DecimalMark.Point;
        }

        if (tally.AmbiguousCommas == 0 && !_table.MayHaveDecimalCommas)
        {
            return DecimalMark.Point;
        }

        // If every number has the same three digits after the same mark, the two readings differ only in scale.
        if (tally.Whole > 0 || !_table.MayHaveDecimalCommas || (tally.AmbiguousCommas > 0 && tally.AmbiguousCommas < tally.Ambiguous))
        {
            throw Unclear(tally);
        }

        bool comma = tally.AmbiguousCommas > 0;
        Message other = comma ? OptionNames.DecimalPoint : OptionNames.DecimalComma;
        Doubt = $"Took the mark in {Phrases.Quote(tally.Example)} for a decimal one. "
            + $"If it separates thousands, pass {other}.";
        return comma ? DecimalMark.Comma : DecimalMark.Point;
    }

    private InputException Unclear(Tally tally)
    {
        Quantity example = Quantity.Parse(tally.Example);
        return _table.Error(tally.ExampleOffset, $"the mark in {Phrases.Quote(tally.Example)} "
            + $"may separate thousands or decimals. "
            + $"Pass {OptionNames.DecimalPoint} to read it as {Numbers.Format(example.WithPoint)}, "
            + $"or {OptionNames.DecimalComma} for {Numbers.Format(example.WithComma)}.");
    }

    /// <summary>Counts the cells that prove each mark, and those that prove none.</summary>
    private sealed class Tally
    {
        private long _lead;

        public long Points { get; private set; }

        public long Commas { get; private set; }

        public long Whole { get; private set; }

        public long Ambiguous { get; private set; }

        public long AmbiguousCommas { get; private set; }

        public string Example { get; private set; } = "";

        public long ExampleOffset { get; private set; }

        /// <summary>The unit of most cells, if one has a majority, by Boyer and Moore's vote.</summary>
        public string CommonUnit { get; private set; } = "";

        public void Add(Value cell, long offset)
        {
            Quantity quantity = Parse(cell);
            if (!quantity.IsNumber || quantity.WithPoint == 0 && quantity.WithComma == 0)
            {
                return;
            }

            _lead += quantity.Unit == CommonUnit ? 1 : -1;
            (CommonUnit, _lead) = _lead < 0 ? (quantity.Unit, 1) : (CommonUnit, _lead);
            Points += double.IsNaN(quantity.WithComma) ? 1 : 0;
            Commas += double.IsNaN(quantity.WithPoint) ? 1 : 0;
            Whole += quantity.WithPoint == quantity.WithComma ? 1 : 0;
            if (quantity.IsAmbiguous)
            {
                bool comma = cell.Text.Contains(',', StringComparison.Ordinal);
                (Example, ExampleOffset) = Ambiguous == 0 || (comma && AmbiguousCommas == 0) ? (cell.Text, offset) : (Example, ExampleOffset);
                Ambiguous++;
                AmbiguousCommas += comma ? 1 : 0;
            }
        }
    }
}
