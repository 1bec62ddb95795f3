namespace Parkway.Formats;

/// <summary>How <see cref="GraphGenerator.Random"/> weighs its edges.</summary>
public enum RandomWeights
{
    /// <summary>Uniformly, above 0 and up to 1.</summary>
    Uniform,

    /// <summary>By the distance between random points of the unit square.</summary>
    Euclidean,

    /// <summary>All at 1.</summary>
    Unit,
}
