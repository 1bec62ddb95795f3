namespace Parkway;

/// <summary>The algorithm is not for this fault model, stretch or way of running. The message names one that is.</summary>
/// <param name="message">What is not supported, and what to use in its place.</param>
public sealed class UnsupportedProblemException(string message) : NotSupportedException(message);
