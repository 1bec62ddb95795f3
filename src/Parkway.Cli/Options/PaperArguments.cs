using System.CommandLine;
using System.Globalization;
using Parkway.Formats;
using Parkway.Formats.Reports;

namespace Parkway.Cli.Options;

/// <summary>The constants and variants of the paper's own algorithms.</summary>
internal sealed class PaperArguments(Command command)
{
    private readonly Option<string?> _constants = command.Text(
        "--constants",
        "SET",
        "For parks-paper: published, which keep every edge at any real size, or small. "
            + "[default: published]").Under(Heading.Paper);

    private readonly Option<string?> _alpha = command.Text(
        "--alpha", "A", "For parks-paper: the alpha of every global score, above 1.").Under(Heading.Paper);

    private readonly Option<string?> _beta = command.Text(
        "--beta", "B", "For parks-paper: the beta of every score, above 0 and at most 1.").Under(Heading.Paper);

    private readonly Option<string?> _rho = command.Text(
        "--rho", "R", "For parks-paper: centers are sampled in batches of 1/R.").Under(Heading.Paper);

    private readonly Option<string?> _rate = command.Text(
        "--p",
        "P",
        "For the paper's algorithms: the chance that a center is one at the next level too.",
        "--sampling-rate").Under(Heading.Paper);

    private readonly Option<string?> _voting = command.Text(
        "--voting",
        "full|sampled",
        "For parks-paper and parter: whether all of an edge's paths vote, or a sample. "
            + "[default: full]").Under(Heading.Paper);

    private readonly Option<string?> _symmetry = command.Text(
        "--symmetry",
        "RULE",
        "For parks-paper with node colors: local or class-size picks the end that decides at the last level. "
            + "[default: local]").Under(Heading.Paper);

    private readonly Option<string?> _sizeLimit = command.Text(
        "--size-limit",
        "EDGES",
        "For the paper's algorithms: build again, up to log n times, while the result is larger.").Under(Heading.Paper);

    /// <summary>What the user gave, or null for nothing.</summary>
    public PaperOptions? Read(ParseResult parsed, SpannerAlgorithm algorithm)
    {
        bool scored = algorithm == SpannerAlgorithm.ParksPaper;
        bool given = Given(parsed, algorithm, scored, "parks-paper", _constants, _alpha, _beta, _rho, _symmetry)
            | Given(parsed, algorithm, scored || algorithm == SpannerAlgorithm.Parter, "parks-paper or parter", _voting)
            | Given(parsed, algorithm, algorithm is not (SpannerAlgorithm.Greedy or SpannerAlgorithm.Parks), "parks-paper, warm-up, baswana-sen or parter", _rate, _sizeLimit);
        return given ? Convert(parsed) : null;
    }

    /// <summary>Whether any of the options was given. One that would be ignored is an error.</summary>
    private static bool Given(ParseResult parsed, SpannerAlgorithm algorithm, bool applies, string users, params Option<string?>[] options)
    {
        foreach (Option<string?> option in options)
        {
            if (parsed.GetValue(option) is not null)
            {
                if (!applies)
                {
                    throw new InputException($"{option.Name} does not apply to {Wording.NameOf(algorithm)}. "
                        + $"Leave it out, or give --algorithm {users}.");
                }

                return true;
            }
        }

        return false;
    }

    private static double? Share(ParseResult parsed, Option<string?> option) => Between(parsed, option, 0, 1, "a number above 0 and at most 1, such as 0.05");

    private static double? Between(ParseResult parsed, Option<string?> option, double above, double most, string allowed) => parsed.GetValue(option) switch
    {
        null => null,
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > above && value <= most => value,
        string text => throw OptionValues.Invalid(option, text, allowed),
    };

    private PaperOptions Convert(ParseResult parsed) => new()
    {
        Constants = (PaperConstants)(parsed.Choice(_constants, "published", "small") ?? 0),
        Alpha = Between(parsed, _alpha, 1, double.MaxValue, "a number above 1 and up to 1e308, such as 2"),
        Beta = Share(parsed, _beta),
        Rho = Share(parsed, _rho),
        SamplingRate = Share(parsed, _rate),
        SampledVoting = parsed.Choice(_voting, "full", "sampled") == 1,
        Symmetry = (SymmetryRule)(parsed.Choice(_symmetry, "local", "class-size") ?? 0),
        SizeLimit = parsed.Integer(_sizeLimit, 0),
    };
}
