using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Running;
using Parkway.Benchmarks;

// "sep FILE" times one bare pass in this fresh process, as bench/run times Parkway's reading.
if (args is ["sep", string path])
{
    long started = Stopwatch.GetTimestamp();
    long cells = Reading.BarePass(path);
    Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{cells} {Stopwatch.GetElapsedTime(started).TotalSeconds}"));
}
else
{
    BenchmarkSwitcher.FromAssembly(typeof(Reading).Assembly).Run(args);
}
