using System.Collections;

namespace Parkway.Support;

/// <summary>A read-only list whose items are computed on access, so it takes no memory per item.</summary>
internal sealed class ListView<T>(int count, Func<int, T> item) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => (uint)index < (uint)count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return item(index);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
