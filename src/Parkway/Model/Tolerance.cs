namespace Parkway.Model;

/// <summary>
/// How far a detour may exceed its limit, as a factor. The verifier's margin is the wider one, so
/// that summing a path in another order never makes it disagree with a builder.
/// </summary>
internal static class Tolerance
{
    public const double Build = 1 + 1e-12;

    public const double Verify = 1 + 1e-9;
}
