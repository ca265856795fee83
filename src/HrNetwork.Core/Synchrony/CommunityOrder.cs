using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Uncertainty;

namespace HrNetwork.Core.Synchrony;

/// <summary>
/// R(t) within each community, and Shanahan's two indices of it: metastability is the variance of R over time,
/// averaged over the communities, and the chimera index is the variance of R among the communities, averaged over time.
/// Both variances divide by one less than their count. Only samples at which every community has an R count.
/// </summary>
internal static class CommunityOrder
{
    /// <summary>Each takes a pass over the events.</summary>
    private const int MostCommunities = 64;

    public static Measure Measure { get; } =
        new(Names, Obstacle, Of)
        {
            Shortage = "at no sample after the transient does every community have two neurons with a phase",
        };

    public static int Count(RunAnalysis run) => run.Labels.Communities is int[] communities ? communities.Max() + 1 : 0;

    public static IEnumerable<OrderSeries> Series(RunAnalysis run, int community) =>
        PhaseOrder.Series(run, run.Phased, neuron => run.Labels.Communities?[neuron] == community);

    private static IEnumerable<string> Names(RunAnalysis run)
    {
        int count = Count(run);
        if (count == 0)
            return [];

        string[] overall = ["communityOrder", "metastability", "chimeraIndex"];
        IEnumerable<string> ofEach = Enumerable.Range(0, count).Select(community => $"communityOrder{community}");
        return count > MostCommunities ? overall : overall.Concat(ofEach);
    }

    private static string? Obstacle(RunAnalysis run)
    {
        if (run.NoPhase is string reason)
            return reason;
        return Count(run) is < 2 or > MostCommunities ? $"it takes from 2 to {MostCommunities} communities" : null;
    }

    private static Average[] Of(RunAnalysis run)
    {
        TimeMoments[] overTime = [.. Enumerable.Range(0, Count(run)).Select(_ => run.NewMoments())];
        TimeMoments varianceAmong = run.NewMoments();
        foreach ((double time, double[] orders) in OrdersInWindow(run))
        {
            varianceAmong.Add(time, Moments.Of(orders).SampleVariance);
            for (int community = 0; community < orders.Length; community++)
                overTime[community].Add(time, orders[community]);
        }

        Average[] meanOrders = [.. overTime.Select(own => own.Mean)];
        Average metastability = Average.MeanOf([.. overTime.Select(own => own.SampleVariance)]);
        Average chimeraIndex = varianceAmong.Mean;
        return [Average.MeanOf(meanOrders), metastability, chimeraIndex, .. meanOrders];
    }

    /// <summary>The samples at which every community has an R. Each is valid until the next.</summary>
    private static IEnumerable<OrdersAt> OrdersInWindow(RunAnalysis run)
    {
        IEnumerable<int> communities = Enumerable.Range(0, Count(run));
        IEnumerator<OrderSeries>[] series = [.. communities.Select(each => Series(run, each).GetEnumerator())];
        double[] orders = new double[series.Length];

        // Every series comes in the same chunks of samples, so they can be read in step.
        while (series.All(own => own.MoveNext()))
        {
            OrderSeries chunk = series[0].Current;
            for (int index = chunk.FirstInWindow; index < chunk.Values.Length; index++)
            {
                for (int community = 0; community < orders.Length; community++)
                    orders[community] = series[community].Current.Values[index];
                if (!Array.Exists(orders, double.IsNaN))
                    yield return new OrdersAt(run.Samples.TimeOf(chunk.FirstSample + index), orders);
            }
        }
    }

    private readonly record struct OrdersAt(double Time, double[] Orders);
}
