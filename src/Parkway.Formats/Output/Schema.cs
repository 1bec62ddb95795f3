using Parkway.Formats.Tables;
using Parkway.Formats.Text;

namespace Parkway.Formats.Output;

/// <summary>The narrowest type that holds all of a column's values.</summary>
internal enum ColumnType
{
    /// <summary>No row has a value.</summary>
    Empty,
    Integer,
    Real,
    Boolean,
    Text,
}

/// <summary>How far a column's text may be taken for numbers.</summary>
internal enum ColumnRole
{
    /// <summary>Its format has types, which stay.</summary>
    Typed,

    /// <summary>Its format has only text. It is numeric if all its cells are.</summary>
    Untyped,

    /// <summary>It holds ids or colors, whose spelling must survive. Only integers that were typed as such stay numbers.</summary>
    Names,
}

/// <summary>The columns of an output, with their types.</summary>
internal sealed class Schema
{
    private readonly ColumnRole[] _roles;

    /// <summary>Finds the types from all the rows.</summary>
    public Schema(string[] names, ColumnRole[] roles, IEnumerable<Value[]> rows)
    {
        (Names, _roles, Types) = (names, roles, new ColumnType[names.Length]);
        foreach (Value[] cells in rows)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                Types[column] = Join(Types[column], TypeOf(cells[column], roles[column]));
            }
        }
    }

    public string[] Names { get; }

    public ColumnType[] Types { get; }

    /// <summary>Gives each cell the kind that it is written as, and returns them.</summary>
    public Value[] Apply(Value[] cells)
    {
        for (int column = 0; column < cells.Length; column++)
        {
            Value cell = cells[column];
            cells[column] = (_roles[column], cell.Kind, Types[column]) switch
            {
                (ColumnRole.Untyped, ValueKind.Text, ColumnType.Integer or ColumnType.Real) => new(ValueKind.Number, cell.Text),
                (ColumnRole.Names, ValueKind.Number or ValueKind.Boolean, _) when TypeOf(cell, ColumnRole.Names) == ColumnType.Text => Value.Of(cell.Text),
                _ => cell,
            };
        }

        return cells;
    }

    /// <summary>The names as a format can spell them, all different, and none of those that it reserves.</summary>
    public string[] NamesWithout(IEnumerable<string> reserved, Func<string, string>? spell = null)
    {
        var taken = new HashSet<string>(reserved);
        return [.. Names.Select((name, column) => Types[column] == ColumnType.Empty ? name : ColumnNames.Claim(spell?.Invoke(name) ?? name, taken))];
    }

    private static ColumnType TypeOf(Value cell, ColumnRole role)
    {
        bool number = cell.Kind == ValueKind.Number || (role == ColumnRole.Untyped && cell.Kind == ValueKind.Text && Value.IsNumeral(cell.Text));
        return cell.IsMissing ? ColumnType.Empty
            : number && new Value(ValueKind.Number, cell.Text).IsInteger && cell.Text != "-0" ? ColumnType.Integer
            : role == ColumnRole.Names ? ColumnType.Text
            : number && (cell.Kind == ValueKind.Number || cell.Text.AsSpan().ContainsAny(".eE")) ? ColumnType.Real
            : cell.Kind == ValueKind.Boolean ? ColumnType.Boolean
            : ColumnType.Text;
    }

    private static ColumnType Join(ColumnType first, ColumnType second) =>
        first == second || first == ColumnType.Empty || second == ColumnType.Empty || (first <= ColumnType.Real && second <= ColumnType.Real)
            ? (first > second ? first : second)
            : ColumnType.Text;
}
