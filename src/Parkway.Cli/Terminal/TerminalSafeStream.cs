namespace Parkway.Cli.Terminal;

/// <summary>Passes UTF-8 text on to a terminal with its control characters spelled out, so that no name can give the terminal orders.</summary>
internal sealed class TerminalSafeStream(Stream terminal) : MemoryStream
{
    // The first byte of the control characters from U+0080, which waits for the second.
    private const byte Lead = 0xC2;

    private bool _waiting;

    public override void Write(byte[] buffer, int offset, int count)
    {
        foreach (byte letter in buffer.AsSpan(offset, count))
        {
            bool control = _waiting ? letter < 0xA0 : letter is (< 0x20 or 0x7F) and not ((byte)'\t' or (byte)'\n' or (byte)'\r');
            byte[] shown = control ? System.Text.Encoding.ASCII.GetBytes($"\\u{letter:x4}") : _waiting ? [Lead, letter] : letter == Lead ? [] : [letter];
            _waiting = !_waiting && letter == Lead;
            base.Write(shown, 0, shown.Length);
        }

        WriteTo(terminal);
        SetLength(0);
    }

    public override void WriteByte(byte value) => Write([value], 0, 1);
}
