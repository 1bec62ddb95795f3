namespace Parkway.Formats;

/// <summary>What to make of the rows <c>a,b</c> and <c>b,a</c> when they have the same colors.</summary>
public enum Symmetrize
{
    /// <summary>They are one edge, with the lower weight.</summary>
    Min,

    /// <summary>They are one edge, with the mean weight.</summary>
    Mean,

    /// <summary>They are one edge, with the higher weight.</summary>
    Max,

    /// <summary>They are two parallel edges.</summary>
    None,
}

/// <summary>How to measure the distance between two nodes.</summary>
public enum DistanceMetric
{
    /// <summary>Kilometers over the Earth's surface, from latitude and longitude in degrees.</summary>
    GreatCircle,

    /// <summary>The straight line in a plane, in the unit of the coordinates.</summary>
    Euclidean,
}

/// <summary>What a zero off the diagonal of a matrix means.</summary>
public enum MatrixZero
{
    /// <summary>An edge of weight zero.</summary>
    Edge,

    /// <summary>No edge.</summary>
    Absent,
}

/// <summary>What separates a number's fraction. The other mark may separate its thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
