using System.IO.Compression;
using Parkway.Formats.Options;

namespace Parkway.Formats.Text;

/// <summary>Unpacks gzip, within <see cref="Limits.Expansion"/>.</summary>
/// <remarks>
/// The framework takes a file that is cut short for a whole one. So one more member is read after
/// the file's own, and its text comes out only if they were complete.
/// </remarks>
internal static class Gzip
{
    public static FileStream Unpack(InputFile file, CancellationToken cancellation) => Spool.Fill(unpacked =>
    {
        byte[] seal = Guid.NewGuid().ToByteArray();
        byte[] buffer = new byte[1 << 16];
        file.Stream.Position = 0;
        using var gzip = new GZipStream(new Sealed(file.Stream, seal), CompressionMode.Decompress);
        try
        {
            for (int count; (count = gzip.Read(buffer)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                unpacked.Write(buffer, 0, count);
                if (unpacked.Position > Limits.Expansion(file.Stream.Position))
                {
                    throw new InputException($"{file.Name}: the file unpacks to more than {Limits.ExpansionRule}. If that is meant, unpack it first.");
                }
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged(file);
        }

        unpacked.Position = Math.Max(0, unpacked.Length - seal.Length);
        int tail = unpacked.ReadAtLeast(buffer, seal.Length, throwOnEndOfStream: false);
        unpacked.SetLength(buffer.AsSpan(0, tail).SequenceEqual(seal) ? unpacked.Length - seal.Length : throw Damaged(file));
    });

    private static InputException Damaged(InputFile file) =>
        new($"{file.Name}, byte {file.Stream.Position}: the gzip data is cut short or damaged by this point. Get the file again.");

    /// <summary>A file's bytes, and then a gzip member that holds the seal.</summary>
    private sealed class Sealed : MemoryStream
    {
        private readonly Stream _file;

        public Sealed(Stream file, byte[] seal)
        {
            _file = file;
            using (var member = new GZipStream(this, CompressionMode.Compress, leaveOpen: true))
            {
                member.Write(seal);
            }

            Position = 0;
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            _file.Read(buffer, offset, count) is > 0 and int read ? read : base.Read(buffer, offset, count);
    }
}
