using Parkway.Formats.Messages;
using Parkway.Formats.Options;
using Parkway.Formats.Text;

namespace Parkway.Formats.Tables;

/// <summary>
/// How a column writes its numbers: the decimal mark, and the unit that they share. The first rows
/// settle that for a plain table. Any other is surveyed whole, and refused if it can be read two ways.
/// </summary>
/// <remarks>
/// Threads share it. A cell further down may still call for a survey, so what a cell means follows from
/// the cell and its place alone, and never from whether another thread has surveyed yet.
/// </remarks>
internal sealed class NumberColumn
{
    private static readonly Notation Plain = new(DecimalMark.Point, Unit: "");

    private readonly Table _table;
    private readonly int[] _columns;
    private readonly DecimalMark? _given;
    private readonly DecimalMark? _ifUnclear;
    private readonly CancellationToken _cancellation;
    private readonly bool _startsPlain;
    private readonly Lazy<Notation> _surveyed;
    private readonly Lazy<Tally> _tally;

    /// <summary>Judges one column, or two together.</summary>
    /// <param name="table">The table that has them.</param>
    /// <param name="columns">Their positions.</param>
    /// <param name="given">The mark that the user gave.</param>
    /// <param name="ifUnclear">The mark to take where the cells do not tell.</param>
    /// <param name="cancellation">Stops a survey.</param>
    public NumberColumn(
        Table table, int[] columns, DecimalMark? given, DecimalMark? ifUnclear, CancellationToken cancellation)
    {
        (_table, _columns, _given, _ifUnclear, _cancellation) = (table, columns, given, ifUnclear, cancellation);
        _tally = new(CountCells);
        _surveyed = new(Survey);
        bool doubtful = table.MayHaveDecimalCommas || (given ?? ifUnclear) == DecimalMark.Comma;
        _startsPlain = !doubtful && table.LooksPlain(columns[0]) && table.LooksPlain(columns[^1]);
        IsPlain = _startsPlain || _surveyed.Value is { Mark: DecimalMark.Point, Unit: "" };
    }

    /// <summary>Whether a cell that <see cref="Numbers"/> can parse means just that.</summary>
    public bool IsPlain { get; }

    /// <summary>The decimal mark. Like the unit and the doubt, it is final once every cell has been read.</summary>
    public DecimalMark Mark => Known.Mark;

    public string Unit => Known.Unit;

    /// <summary>A warning, if the mark is only the likelier one.</summary>
    public Message? Doubt => Known.Doubt;

    private Notation Known => _surveyed.IsValueCreated ? _surveyed.Value : Plain;

    /// <summary>Reads a cell of the row at an offset. Returns null, or what is wrong with it and a remedy.</summary>
    public Message? Read(Value cell, long offset, out double value)
    {
        Quantity quantity = Parse(cell);
        Notation notation = IsReadPlainly(cell, quantity, offset) ? Plain : _surveyed.Value;
        value = quantity.With(notation.Mark);
        if (!quantity.IsNumber)
        {
            return cell.Text.Length == 0 ? "is blank. Fill it in" : "is not a number. Correct it";
        }

        if (double.IsNaN(value))
        {
            string mark = notation.Mark == DecimalMark.Point ? "point" : "comma";
            return $"does not have the decimal {mark} of the other numbers. "
                + $"Write them alike, check {OptionNames.DecimalMark}";
        }

        if (quantity.Unit != notation.Unit && value != 0)
        {
            return $"has {Describe(quantity.Unit)}, where others have {Describe(notation.Unit)}. "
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

    private static bool HasTellingComma(Value cell, Quantity quantity) =>
        quantity.IsNumber
        && quantity.WithPoint != quantity.WithComma
        && cell.Text.Contains(',', StringComparison.Ordinal);

    /// <summary>Whether the first rows settle what a cell means, so that it needs no survey.</summary>
    private bool IsReadPlainly(Value cell, Quantity quantity, long offset)
    {
        if (!_startsPlain || HasTellingComma(cell, quantity))
        {
            return false;
        }

        // A number such as 1.234.567 needs the decimal comma, which holds only from the first comma on.
        bool needsComma = quantity.IsNumber && double.IsNaN(quantity.WithPoint);
        return !needsComma || offset < _tally.Value.FirstCommaOffset;
    }

    private Tally CountCells()
    {
        var tally = new Tally();
        _table.Scan(
            (row, offset) => Array.ForEach(_columns, column => tally.Add(_table.ValueOf(row, column), offset)),
            _cancellation);
        return tally;
    }

    private Notation Survey()
    {
        Tally tally = _tally.Value;
        Notation chosen = _given is DecimalMark given ? new(given, tally.CommonUnit) : Choose(tally);
        if (!_startsPlain)
        {
            return chosen;
        }

        // After plain first rows, cells with points and without units are read as they stand.
        if (chosen.Mark == DecimalMark.Point || tally.Points > 0)
        {
            return Plain;
        }

        if (tally.Ambiguous > 0)
        {
            throw Unclear(tally);
        }

        return new(DecimalMark.Comma, Unit: "");
    }

    private Notation Choose(Tally tally)
    {
        string unit = tally.CommonUnit;
        if (tally.Points + tally.Commas > 0)
        {
            return new(tally.Commas > tally.Points ? DecimalMark.Comma : DecimalMark.Point, unit);
        }

        if (tally.Ambiguous == 0 || _ifUnclear is not null)
        {
            return new(_ifUnclear ?? DecimalMark.Point, unit);
        }

        if (tally.AmbiguousCommas == 0 && !_table.MayHaveDecimalCommas)
        {
            return new(DecimalMark.Point, unit);
        }

        // If every number has the same three digits after the same mark, the two readings differ only in scale.
        bool comma = tally.AmbiguousCommas > 0;
        if (tally.Whole > 0 || !_table.MayHaveDecimalCommas || (comma && tally.AmbiguousCommas < tally.Ambiguous))
        {
            throw Unclear(tally);
        }

        Message other = comma ? OptionNames.DecimalPoint : OptionNames.DecimalComma;
        Message doubt = $"Took the mark in {Phrases.Quote(tally.Example)} for a decimal one. "
            + $"If it separates thousands, pass {other}.";
        return new(comma ? DecimalMark.Comma : DecimalMark.Point, unit, doubt);
    }

    private InputException Unclear(Tally tally)
    {
        Quantity example = Quantity.Parse(tally.Example);
        return _table.Error(tally.ExampleOffset, $"the mark in {Phrases.Quote(tally.Example)} "
            + $"may separate thousands or decimals. "
            + $"Pass {OptionNames.DecimalPoint} to read it as {Numbers.Format(example.WithPoint)}, "
            + $"or {OptionNames.DecimalComma} for {Numbers.Format(example.WithComma)}.");
    }

    private sealed record Notation(DecimalMark Mark, string Unit, Message? Doubt = null);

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

        /// <summary>The offset of the first row with a comma that calls for a survey.</summary>
        public long FirstCommaOffset { get; private set; } = long.MaxValue;

        /// <summary>The unit of most cells, if one has a majority, by Boyer and Moore's vote.</summary>
        public string CommonUnit { get; private set; } = "";

        public void Add(Value cell, long offset)
        {
            Quantity quantity = Parse(cell);
            if (!quantity.IsNumber || quantity.WithPoint == 0 && quantity.WithComma == 0)
            {
                return;
            }

            if (HasTellingComma(cell, quantity))
            {
                FirstCommaOffset = Math.Min(FirstCommaOffset, offset);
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
