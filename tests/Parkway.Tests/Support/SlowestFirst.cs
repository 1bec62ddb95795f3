using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(SlowestFirst))]

namespace Parkway.Tests.Support;

/// <summary>Starts the longest collections first, so that none of them runs on alone at the end.</summary>
public sealed class SlowestFirst : ITestCollectionOrderer
{
    private static readonly string[] Slow =
    [
        nameof(Cluster.Clustered),
        nameof(Cluster.StoreTests),
        nameof(Exports.LiveNetworkTests),
        nameof(Cli.ReferenceTests),
        nameof(Library.LargeGraphTests),
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection
    {
        var byName = testCollections.OrderBy(collection => collection.TestCollectionDisplayName);
        return [.. byName.OrderByDescending(collection => Slow.Any(collection.TestCollectionDisplayName.Contains))];
    }
}
