using HrNetwork.Cli.Hosting;
using HrNetwork.Core.Basins;
using HrNetwork.Experiments.Basins;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Sweeps;
using HrNetwork.Plotting.Drawing;
using HrNetwork.Plotting.Sweeps;

namespace HrNetwork.Cli.Commands.Sweeps;

/// <summary>What is drawn and printed of a search for basins.</summary>
internal sealed class BasinReport(Sweep sweep, BasinTable table)
{
    private const int MostShown = 12;
    private const int MostListedNeurons = 4;
    private const string MapName = "basins.png";

    /// <summary>Returns the files. Each attractor's example is run again for its picture.</summary>
    public string[] Draw(CancellationToken cancellation)
    {
        var map = new BasinMap(table, [.. sweep.Plan.Axes.Select(axis => axis.Path)]);
        List<string> files = [InFolder(MapName)];
        FigureOptions.Save(files[0], new FigureSize(), map.Draw);

        IEnumerable<int> examples = table.Basins.Take(MostShown).Select(basin => basin.Example);
        Orbit[] orbits = ((BasinStudy)sweep.Plan.Study).Orbits(
            examples,
            new() { Threads = sweep.Threads, Cancellation = cancellation }
        );
        for (int number = 0; number < MostShown; number++)
        {
            string file = InFolder($"attractor-{number}.png");
            if (number >= orbits.Length)
            {
                // An earlier grid may have found more.
                File.Delete(file);
                continue;
            }

            FigureOptions.Save(file, new FigureSize(), new OrbitFigure(orbits, number, table.Basins[number]).Draw);
            files.Add(file);
        }
        return [.. files];
    }

    public JsonObject ToJson(string[] figures)
    {
        JsonObject report = table.ToJson();
        report["results"] = InFolder(SweepResults.Table);
        report["figures"] = Json.Array(figures);
        return report;
    }

    public void Print(Terminal terminal, string[] figures)
    {
        string potential = table.Variables[0];
        List<string[]> rows =
        [
            ["attractor", "runs", "share", "95% interval", "state", $"mean of {potential}", $"spread of {potential}"],
            .. table.Basins.Take(MostShown).Select(RowOf),
        ];
        (string Name, Share Share)[] others =
        [
            ($"{table.Basins.Length - MostShown:N0} more", RestOfBasins()),
            ("ungrouped", table.Ungrouped),
            ("unsettled", table.Unsettled),
            ("diverged", table.Diverged),
        ];
        foreach ((string name, Share share) in others.Where(other => other.Share.Runs > 0))
            rows.Add([name, .. Cells(share), ""]);

        terminal.Output.WriteLine();
        terminal.Print(rows);
        if (figures.Length > 0)
            terminal.Output.WriteLine($"\n{string.Join('\n', figures)}");
    }

    private static string[] Cells(Share share) =>
        [$"{share.Runs:N0}", $"{share.Value:F4}", $"{share.Low:F4} to {share.High:F4}"];

    private static string[] RowOf(Basin basin, int number) =>
        [
            $"{number}",
            .. Cells(basin.Share),
            basin.IsAtRest ? "at rest" : "moving",
            Listed(basin.MeansOf(0), basin),
            Listed(basin.SpreadsOf(0), basin),
        ];

    /// <summary>With digits enough to tell the attractors apart. What is left of rounding shows as 0.</summary>
    private static string Listed(double[] ofNeurons, Basin basin)
    {
        double tolerance = basin.Group.Tolerances[0];
        string Shown(double value)
        {
            double digits = Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(value) / tolerance)), 3, 7);
            return Math.Abs(value) < 0.01 * tolerance ? "0" : value.ToString($"G{digits}");
        }

        string first = string.Join(", ", ofNeurons.Take(MostListedNeurons).Select(Shown));
        return ofNeurons.Length > MostListedNeurons ? $"{first}, ..." : first;
    }

    private Share RestOfBasins() =>
        table.Diverged with
        {
            Runs = table.Basins.Skip(MostShown).Sum(basin => basin.Share.Runs),
        };

    private string InFolder(string name) => Path.Combine(sweep.Folder.Root, name);
}
