using HrNetwork.Core.Thresholds;
using HrNetwork.Experiments.Thresholds;
using HrNetwork.Formats.Configs;

namespace HrNetwork.Cli.Commands.Sweeps;

/// <summary>The options that say which threshold is wanted, and how closely.</summary>
internal sealed class ThresholdArguments
{
    private const int MostPoints = 1000;
    private const int MostReplicates = 500;

    private readonly Option<string> parameter = new("--parameter")
    {
        Description = "The path in the config that is varied.",
        HelpName = "PATH",
        Required = true,
    };
    private readonly Option<double?> from = RequiredNumber("--from", "A", "The least value of the parameter.");
    private readonly Option<double?> to = RequiredNumber("--to", "B", "Its greatest value.");
    private readonly Option<string> metric = new("--metric")
    {
        Description = "The metric that is watched.",
        HelpName = "NAME",
        Required = true,
    };
    private readonly Option<double?> level = RequiredNumber("--level", "V", "The value that the metric is to cross.");
    private readonly Option<int?> replicates = new("--replicates")
    {
        Description = $"Runs of each candidate. Default: sweep.replicates, or else {ThresholdPlan.UsualReplicates}.",
        HelpName = "N",
    };
    private readonly Option<int?> points = new("--points")
    {
        Description = $"The candidates of the scan that counts the crossings. Default: {ThresholdSearch.UsualPoints}.",
        HelpName = "N",
    };
    private readonly Option<double?> tolerance = Arguments.Number(
        "--tolerance",
        "WIDTH",
        "How close the candidates are to come. Default: a thousandth of the range."
    );

    public Option[] All => [parameter, from, to, metric, level, replicates, points, tolerance];

    public ThresholdPlan ReadPlan(ParseResult parsed, Config config)
    {
        int runs = parsed.GetValue(replicates) ?? config.Read(ThresholdPlan.ReplicatesIn);
        Require.Between("the number of replicates", runs, 1, MostReplicates);
        return new ThresholdPlan(config, parsed.GetRequiredValue(parameter), parsed.GetRequiredValue(metric), runs);
    }

    public ThresholdSearch ReadSearch(ParseResult parsed)
    {
        var usual = new ThresholdSearch(Finite(parsed, from), Finite(parsed, to), Finite(parsed, level));
        Require.Value(usual.To > usual.From, to.Name, usual.To, $"above {from.Name} ({usual.From})");
        ThresholdSearch search = usual with
        {
            Points = parsed.GetValue(points) ?? usual.Points,
            Tolerance = parsed.GetValue(tolerance) ?? usual.Tolerance,
        };
        Require.Between(points.Name, search.Points, 2, MostPoints);
        Require.Positive(tolerance.Name, search.Tolerance);
        return search;
    }

    private static double Finite(ParseResult parsed, Option<double?> option)
    {
        double value = parsed.GetValue(option) ?? double.NaN;
        Require.Finite(option.Name, value);
        return value;
    }

    private static Option<double?> RequiredNumber(string name, string valueName, string description)
    {
        Option<double?> option = Arguments.Number(name, valueName, description);
        option.Required = true;
        return option;
    }
}
