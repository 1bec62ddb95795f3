using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Parkway.Formats.Networks;

/// <summary>Allocates arrays of an item per edge. Touching their pages for the first time is a third of the cost of reading a table.</summary>
internal static class LargeArrays
{
    private const long HugePage = 1 << 21;
    private const int AdviseHugePages = 14;

    /// <summary>An array of unspecified contents, whose pages take memory only once they are written.</summary>
    public static T[] Allocate<T>(int length)
    {
        if (length < 1 << 16)
        {
            return new T[length];
        }

        T[] items = GC.AllocateUninitializedArray<T>(length);
        if (OperatingSystem.IsLinux())
        {
            AskForHugePages(items, (long)length * Unsafe.SizeOf<T>());
        }

        return items;
    }

    /// <summary>Only advice: the array works the same if the system declines, or if the collector moves it.</summary>
    private static void AskForHugePages(Array items, long bytes)
    {
        long address = Marshal.UnsafeAddrOfPinnedArrayElement(items, 0);
        long start = (address + HugePage - 1) & -HugePage;
        long end = (address + bytes) & -HugePage;
        if (start < end && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint function))
        {
            Marshal.GetDelegateForFunctionPointer<Advise>(function)((nint)start, (nint)(end - start), AdviseHugePages);
        }
    }

    private delegate int Advise(nint address, nint length, int advice);
}
