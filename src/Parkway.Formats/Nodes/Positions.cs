namespace Parkway.Formats.Nodes;

/// <summary>Where the nodes are, by node number. A node without a position has NaN.</summary>
/// <param name="X">The longitude in degrees, or x.</param>
/// <param name="Y">The latitude in degrees, or y.</param>
/// <param name="Geographic">Whether they are longitudes and latitudes.</param>
internal sealed record Positions(double[] X, double[] Y, bool Geographic);
