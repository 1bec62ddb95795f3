namespace Parkway.Formats.Tables;

/// <summary>What a file itself says about the way that its edges run.</summary>
internal enum Direction
{
    /// <summary>Nothing, as in any table.</summary>
    Unstated,

    /// <summary>Each edge is an arc from its source to its target.</summary>
    OneWay,

    /// <summary>Each edge runs both ways.</summary>
    TwoWay,

    /// <summary>It has edges of both kinds.</summary>
    Mixed,
}
