using Parkway.Model;

namespace Parkway.Reports.Results;

/// <summary>The question that a <see cref="RouteComparison{TNode, TColor}"/> answers.</summary>
internal sealed record RouteQuery<TNode, TColor>(
    FlatGraph Graph,
    TNode Source,
    TNode Target,
    Failure<TNode, TColor> Failure);
