using Parkway.Formats.Text;

namespace Parkway.Formats.Readers;

/// <summary>The words of DOT: names, numerals, quoted and HTML strings, and signs, between three kinds of comments.</summary>
internal sealed class DotLexer(Scanner text)
{
    /// <summary>Passes spaces and comments, and returns the next byte.</summary>
    public int Peek()
    {
        while (true)
        {
            text.Skip(Scanner.IsSpace);
            if (text.Peek() == '#' || (text.Peek() == '/' && text.Peek(1) == '/'))
            {
                text.SkipLine();
            }
            else if (text.Peek() == '/' && text.Peek(1) == '*')
            {
                SkipComment();
            }
            else
            {
                return text.Peek();
            }
        }
    }

    public bool Take(char sign) => Peek() == sign && text.Take(sign);

    public void Expect(char sign) => _ = Take(sign) ? true : throw text.Unexpected($"'{sign}'");

    /// <summary>Passes a keyword, in any letter case, if it comes next.</summary>
    public bool Take(string keyword)
    {
        Peek();
        for (int i = 0; i < keyword.Length; i++)
        {
            if ((text.Peek(i) | 0x20) != keyword[i])
            {
                return false;
            }
        }

        return !IsNameLetter(text.Peek(keyword.Length)) && text.Word(IsNameLetter).Length > 0;
    }

    /// <summary>Passes the sign of an edge, if one comes next. It must be that of this kind of graph.</summary>
    public bool TakeEdgeSign(bool directed)
    {
        if (Peek() != '-' || text.Peek(1) is not ('-' or '>'))
        {
            return false;
        }

        return text.Peek(1) == '>' == directed
            ? text.Next() + text.Next() > 0
            : throw text.Error(directed ? "a digraph has '->' for its edges. Use that, or make it a graph." : "a graph has '--' for its edges. Use that, or make it a digraph.");
    }

    public Value ReadId(string expected)
    {
        int first = Peek();
        return first == '"' ? ReadQuoted()
            : first == '<' ? ReadHtml()
            : first is (>= '0' and <= '9') or '-' or '.' ? ReadNumeral(expected)
            : IsNameLetter(first) ? Value.Of(text.Word(IsNameLetter))
            : throw text.Unexpected(expected);
    }

    private static bool IsNameLetter(int letter) => letter is '_' or > 127 || (letter > 0 && char.IsAsciiLetterOrDigit((char)letter));

    private void SkipComment()
    {
        text.Next();
        text.Next();
        while (!(text.Next() == '*' && text.Take('/')))
        {
            _ = text.Peek() != Scanner.End ? 0 : throw text.Unexpected("'*/'");
        }
    }

    private Value ReadNumeral(string expected)
    {
        if (text.Peek() == '-')
        {
            text.Keep(text.Peek(1) is (>= '0' and <= '9') or '.' ? text.Next() : throw text.Unexpected(expected));
        }

        // Graphviz would split a word such as 12ms in two, which nobody means.
        string word = text.Word(letter => letter == '.' || IsNameLetter(letter));
        if (word is [.., >= '0' and <= '9', 'e' or 'E'] && text.Peek() is '+' or '-' && text.Peek(1) is >= '0' and <= '9')
        {
            word += (char)text.Next() + text.Word(IsNameLetter);
        }

        return Value.IsNumeral(word) ? new(ValueKind.Number, word) : Value.Of(word);
    }

    private Value ReadQuoted()
    {
        do
        {
            Expect('"');
            for (int letter; (letter = text.Next()) != '"';)
            {
                KeepQuoted(letter != Scanner.End ? letter : throw text.Unexpected("a closing quote"));
            }
        }
        while (Take('+'));

        return Value.Of(Escapes.Reveal(text.Kept()));
    }

    /// <summary>A backslash hides a quote or a line end. Before anything else it stays, and so do two in a row.</summary>
    private void KeepQuoted(int letter)
    {
        if (letter == '\\' && text.Peek() is '\r' or '\n')
        {
            _ = text.Next() == '\r' && text.Take('\n');
            return;
        }

        if (letter == '\\' && text.Take('\\'))
        {
            text.Keep(letter);
            text.Keep(letter);
            return;
        }

        text.Keep(letter == '\\' && text.Take('"') ? '"' : letter);
    }

    private Value ReadHtml()
    {
        text.Next();
        for (int open = 1; ;)
        {
            int letter = text.Peek() != Scanner.End ? text.Next() : throw text.Unexpected("'>'");
            open += letter == '<' ? 1 : letter == '>' ? -1 : 0;
            if (open == 0)
            {
                return new(ValueKind.Markup, text.Kept());
            }

            text.Keep(letter);
        }
    }
}
