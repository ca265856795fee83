using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Networks;

namespace HrNetwork.Core.Integration.Arcs;

/// <summary>
/// Arcs in jagged diagonals. A block's neurons are sorted by in-degree into rows, and level k holds the k-th arc of
/// each row that has one. A loop over a level then adds to consecutive rows, and gathers only from the sources.
/// </summary>
internal sealed unsafe class ArcTable : IDisposable
{
    private readonly Layout layout;
    private readonly int[] cellOfArc;

    public ArcTable(Workspace space, ArcList arcs, Coupling[] runs)
    {
        layout = space.Layout;
        Arcs = arcs;
        Arena = new Arena(isLarge: (long)arcs.Count * layout.Runs > 1 << 16);
        cellOfArc = new int[arcs.Count];
        CellOfRow = Arena.Allocate<int>(layout.Cells);
        RowOfCell = Arena.Allocate<int>(layout.Cells);
        for (int cell = 0; cell < layout.Cells; cell++)
            CellOfRow[cell] = RowOfCell[cell] = cell;
        Levels = [.. Enumerable.Range(0, layout.Blocks).Select(block => Arrange(block, space.Format.Lanes))];

        Sources = Indices(arcs.Sources);
        SecondSources = arcs.SecondSources.Length > 0 ? Indices(arcs.SecondSources) : Sources;
        Weights = NewArray();
        for (int run = 0; run < layout.Runs; run++)
            Write(Weights, run, arc => arcs.Weights[arc]);
        EqualWeights = runs[0].Plasticity is null ? EqualWeightsOf(arcs.Weights) : null;
        Shares = space.Fill(Arena.Allocate(layout.Cells, layout.CellBytes), run =>
            neuron => runs[run].Share(arcs.InDegree(neuron))
        );
    }

    public ArcList Arcs { get; }

    /// <summary>Its own, since a network that is drawn anew frees the last.</summary>
    public Arena Arena { get; }

    /// <summary>For each block.</summary>
    public Level[][] Levels { get; }

    /// <summary>The cells of all levels, each padded to whole vectors.</summary>
    public int Cells { get; private set; }

    public int* CellOfRow { get; }

    public int* RowOfCell { get; }

    public int* Sources { get; }

    public int* SecondSources { get; }

    /// <summary>0 in the padding.</summary>
    public Reals Weights { get; }

    /// <summary>
    /// If all arcs keep one weight: zeros, before which a block's worth of cells hold that weight. The stretch that
    /// ends there serves any level, and stays in the cache.
    /// </summary>
    public Reals? EqualWeights { get; }

    /// <summary>For each neuron's cell, the factor that normalises its sum.</summary>
    public Reals Shares { get; }

    public nint CellOf(int arc, int run = 0) => cellOfArc[arc] + run;

    public Reals NewArray() => Arena.Allocate(Cells, layout.CellBytes);

    public void Write(Reals cells, int run, Func<int, double> valueOfArc)
    {
        for (int arc = 0; arc < cellOfArc.Length; arc++)
            cells[CellOf(arc, run)] = valueOfArc(arc);
    }

    public void Dispose() => Arena.Dispose();

    private Reals? EqualWeightsOf(double[] weights)
    {
        if (weights.Length == 0 || weights.AsSpan().ContainsAnyExcept(weights[0]))
            return null;

        nint cells = layout.Cell(Layout.BlockNeurons, 0);
        Reals equal = Arena.Allocate(cells + Layout.MostLanes, layout.CellBytes);
        equal.Fill(cells, weights[0]);
        return equal + cells;
    }

    [MethodImpl(AggressiveOptimization)]
    private Level[] Arrange(int block, int lanes)
    {
        int first = block * Layout.BlockNeurons;
        int[] rows = [.. Enumerable.Range(first, layout.NeuronsIn(block)).OrderByDescending(Arcs.InDegree)];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int run = 0; run < layout.Runs; run++)
            {
                CellOfRow[layout.Cell(first + row, run)] = (int)layout.Cell(rows[row], run);
                RowOfCell[layout.Cell(rows[row], run)] = (int)layout.Cell(first + row, run);
            }
        }

        var levels = new Level[Arcs.InDegree(rows[0])];
        for (int level = 0; level < levels.Length; level++)
        {
            int row = 0;
            for (; row < rows.Length && Arcs.InDegree(rows[row]) > level; row++)
                cellOfArc[Arcs.Starts[rows[row]] + level] = Cells + row * layout.Runs;
            levels[level] = new Level(Cells, row * layout.Runs);
            Cells = checked(Cells + (int)VectorFormat.Padded(row * layout.Runs, lanes));
        }

        return levels;
    }

    [MethodImpl(AggressiveOptimization)]
    private int* Indices(int[] neuronOfArc)
    {
        int* indices = Arena.Allocate<int>(Cells);
        for (int arc = 0; arc < neuronOfArc.Length; arc++)
        {
            for (int run = 0; run < layout.Runs; run++)
                indices[CellOf(arc, run)] = (int)layout.Cell(neuronOfArc[arc], run);
        }

        return indices;
    }

    /// <summary>Where its cells begin in the arrays of the arcs, and how many there are.</summary>
    internal readonly record struct Level(int First, int Count);
}
