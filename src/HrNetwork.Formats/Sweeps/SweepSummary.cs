using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Synchrony;
using HrNetwork.Formats.Configs;
using HrNetwork.Formats.Exports;

namespace HrNetwork.Formats.Sweeps;

/// <summary>A sweep's table with a row for each point: the mean and the scatter of its finished replicates.</summary>
internal static class SweepSummary
{
    public const string FileName = "summary.csv";

    public static void Write(SweepResults results, Stream output)
    {
        // A swept seed makes replicates.
        string[] parameters = [.. results.Parameters.Where(path => path != "seed")];
        using var csv = new CsvWriter(output, Columns(parameters, results.Metrics));
        foreach (Point point in Points(results, parameters))
            point.WriteRow(csv);
    }

    private static string[] Columns(string[] parameters, string[] metrics) =>
        [
            .. parameters,
            "runs",
            .. metrics.SelectMany(metric => new[] { $"{metric}_mean", $"{metric}_sd" }),
            .. Verdict.All.Select(verdict => $"{verdict.Replace(' ', '-')}_share"),
            "unsettled_share",
        ];

    private static IEnumerable<Point> Points(SweepResults results, string[] parameters)
    {
        // Unless the seed is swept, a point's rows follow one another, and it need not be kept.
        bool consecutive = parameters.Length == results.Parameters.Length;
        OrderedDictionary<string, Point> open = [];
        foreach (SweepRow row in results.Rows)
        {
            string[] values = [.. parameters.Select(path => row.ValueOf(path).Show())];
            string key = string.Join('\n', values);
            if (!open.TryGetValue(key, out Point? point))
            {
                if (consecutive && open.Count > 0)
                {
                    yield return open.GetAt(0).Value;
                    open.Clear();
                }

                point = new Point(values, results.Metrics);
                open[key] = point;
            }

            point.Add(row);
        }

        foreach (Point point in open.Values)
            yield return point;
    }

    /// <summary>The finished replicates of one point.</summary>
    private sealed class Point(string[] values, string[] metrics)
    {
        private readonly Moments[] moments = new Moments[metrics.Length];
        private readonly int[] verdicts = new int[Verdict.All.Length];
        private int runs;
        private int unsettled;

        public void Add(SweepRow row)
        {
            if (row.Summary is not RunSummary summary)
                return;
            runs++;
            if (summary.Settled == false)
                unsettled++;
            int verdict = Array.IndexOf(Verdict.All, summary.Verdict);
            if (verdict >= 0)
                verdicts[verdict]++;
            for (int metric = 0; metric < metrics.Length; metric++)
            {
                if (row.Number(metrics[metric]) is double value)
                    moments[metric].Add(value);
            }
        }

        public void WriteRow(CsvWriter csv)
        {
            foreach (string value in values)
                csv.Text(value);
            csv.Number(runs);
            foreach (Moments metric in moments)
                csv.Number(metric.Mean).Number(Math.Sqrt(metric.SampleVariance));
            foreach (int count in verdicts.Append(unsettled))
                csv.Number((double)count / runs);
            csv.EndRow();
        }
    }
}
