using System.Numerics;
using HrNetwork.Core.Integration.Kernel;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Integration.Signals;

namespace HrNetwork.Core.Integration;

/// <summary>
/// The moments of the potential: over the population at one sample, and over the samples for each neuron.
/// </summary>
internal sealed unsafe class Sampler(Workspace space, Reals potential)
{
    private readonly Layout layout = space.Layout;
    private readonly double* blockSums = space.Arena.Allocate<double>(space.Layout.Blocks * space.Layout.Runs);
    private readonly double* blockSquares = space.Arena.Allocate<double>(space.Layout.Blocks * space.Layout.Runs);

    // Welford's running mean and sum of squared deviations, which stay exact for a neuron that barely moves.
    private readonly double* means = space.Arena.Allocate<double>(space.Layout.Cells);
    private readonly double* squares = space.Arena.Allocate<double>(space.Layout.Cells);

    public IEnumerable<StateArray> State =>
        [
            new RawState("xMean", (nint)means, (long)layout.UsedCells * sizeof(double)),
            new RawState("xSquares", (nint)squares, (long)layout.UsedCells * sizeof(double)),
        ];

    /// <param name="worker">Whose spare memory to use.</param>
    /// <param name="block">What to sample.</param>
    /// <param name="count">The number of samples in the window with this one, or 0 before it.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Take(Worker worker, int block, long count)
    {
        int neurons = layout.NeuronsIn(block);
        int cells = neurons * layout.Runs;
        nint first = layout.FirstCell(block);
        double* values = (potential + first).AsDoubles(cells, worker.Spare);
        double* sums = blockSums + block * layout.Runs;
        BlockSum.Of(values, neurons, layout.Runs, sums);
        if (count > 0)
            AddToMoments(values, cells, means + first, squares + first, 1.0 / count);

        double* deviations = worker.Spare + Layout.BlockNeurons * layout.Runs;
        SquareDeviations(values, neurons, sums, deviations);
        BlockSum.Of(deviations, neurons, layout.Runs, blockSquares + block * layout.Runs);
    }

    /// <summary>The mean and the standard deviation over the neurons, at the last sample.</summary>
    [MethodImpl(AggressiveOptimization)]
    public (double Mean, double Spread) Population(int run)
    {
        double sum = 0;
        for (int block = 0; block < layout.Blocks; block++)
            sum += blockSums[block * layout.Runs + run];
        double mean = sum / layout.Neurons;

        double squared = 0;
        for (int block = 0; block < layout.Blocks; block++)
        {
            double offset = blockSums[block * layout.Runs + run] / layout.NeuronsIn(block) - mean;
            squared += blockSquares[block * layout.Runs + run] + layout.NeuronsIn(block) * offset * offset;
        }

        return (mean, Math.Sqrt(squared / layout.Neurons));
    }

    /// <summary>The sum over neurons and samples of the squared deviation from that neuron's time mean.</summary>
    public double SquaredDeviations(int run)
    {
        double sum = 0;
        for (int neuron = 0; neuron < layout.Neurons; neuron++)
            sum += squares[layout.Cell(neuron, run)];
        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddToMoments(double* values, int cells, double* means, double* squares, double weight)
    {
        for (nint cell = 0; cell < cells; cell += Vector<double>.Count)
        {
            Vector<double> value = Vector.Load(values + cell);
            Vector<double> change = value - Vector.Load(means + cell);
            Vector<double> mean = Vector.FusedMultiplyAdd(change, Vector.Create(weight), Vector.Load(means + cell));
            mean.Store(means + cell);
            Vector.FusedMultiplyAdd(change, value - mean, Vector.Load(squares + cell)).Store(squares + cell);
        }
    }

    [MethodImpl(AggressiveOptimization), SkipLocalsInit]
    private void SquareDeviations(double* values, int neurons, double* sums, double* deviations)
    {
        int runs = layout.Runs;
        int period = Math.Max(runs, Vector<double>.Count);
        double* centres = stackalloc double[Layout.MostLanes];
        for (int lane = 0; lane < period; lane++)
            centres[lane] = lane < runs ? sums[lane] / neurons : centres[lane - runs];
        for (nint cell = 0; cell < neurons * runs; cell += Vector<double>.Count)
        {
            Vector<double> deviation = Vector.Load(values + cell) - Vector.Load(centres + (cell & (period - 1)));
            (deviation * deviation).Store(deviations + cell);
        }
    }
}
