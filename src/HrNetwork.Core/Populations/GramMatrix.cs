using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using HrNetwork.Core.Arithmetic;
using HrNetwork.Core.Compilation;

namespace HrNetwork.Core.Populations;

/// <summary>
/// A'A, where A comes in panels of sixteen neurons. Each entry is summed over the points in order, in a lane of its
/// own, so it has the same bits at every vector width.
/// </summary>
internal static class GramMatrix
{
    public const int PanelWidth = Population.Padding;

    // A tile is as much of the result as stays in registers: four rows of two vectors.
    private const int TileRows = 4;
    private const int TileVectors = 2;

    public static double[] Of(double[][] panels, int neurons) =>
        Hardware.WidestLanes switch
        {
            8 => Of<Lanes512>(panels, neurons),
            4 => Of<Lanes256>(panels, neurons),
            _ => Of<Lanes128>(panels, neurons),
        };

    private static double[] Of<T>(double[][] panels, int neurons)
        where T : unmanaged, ILanes<T>
    {
        double[] gram = new double[(long)neurons * neurons];

        // A later panel has more to do. Handed out one by one from the last, the threads finish together.
        IEnumerable<int> lastFirst = Enumerable.Range(0, panels.Length).Reverse();
        Partitioner<int> oneByOne = Partitioner.Create(lastFirst, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, panel => FillPanel<T>(panels, panel, gram, neurons));
        return gram;
    }

    /// <summary>One panel's rows up to the diagonal, and their mirror image.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void FillPanel<T>(double[][] panels, int panel, double[] gram, int neurons)
        where T : unmanaged, ILanes<T>
    {
        Span<T> tile = stackalloc T[TileRows * TileVectors];
        ReadOnlySpan<double> entries = MemoryMarshal.Cast<T, double>(tile);
        for (int other = 0; other <= panel; other++)
        {
            for (int column = 0; column < PanelWidth; column += TileVectors * T.Count)
            {
                for (int row = 0; row < PanelWidth; row += TileRows)
                {
                    SumTile(panels[panel], row, panels[other], column, tile);
                    Store(entries, panel * PanelWidth + row, other * PanelWidth + column, gram, neurons);
                }
            }
        }
    }

    /// <summary>The sums are locals, and not the tile itself, so that they stay in registers.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void SumTile<T>(double[] rowPanel, int row, double[] columnPanel, int column, Span<T> tile)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> rows = rowPanel;
        ReadOnlySpan<T> columns = MemoryMarshal.Cast<double, T>(columnPanel);
        T left0 = default;
        T right0 = default;
        T left1 = default;
        T right1 = default;
        T left2 = default;
        T right2 = default;
        T left3 = default;
        T right3 = default;
        int vector = column / T.Count;
        for (int at = row; at < rows.Length; at += PanelWidth)
        {
            ReadOnlySpan<double> rates = rows.Slice(at, TileRows);
            T left = columns[vector];
            T right = columns[vector + 1];
            vector += PanelWidth / T.Count;

            T rate0 = T.Of(rates[0]);
            T rate1 = T.Of(rates[1]);
            T rate2 = T.Of(rates[2]);
            T rate3 = T.Of(rates[3]);
            left0 = T.MulAdd(rate0, left, left0);
            right0 = T.MulAdd(rate0, right, right0);
            left1 = T.MulAdd(rate1, left, left1);
            right1 = T.MulAdd(rate1, right, right1);
            left2 = T.MulAdd(rate2, left, left2);
            right2 = T.MulAdd(rate2, right, right2);
            left3 = T.MulAdd(rate3, left, left3);
            right3 = T.MulAdd(rate3, right, right3);
        }

        tile[0] = left0;
        tile[1] = right0;
        tile[2] = left1;
        tile[3] = right1;
        tile[4] = left2;
        tile[5] = right2;
        tile[6] = left3;
        tile[7] = right3;
    }

    /// <summary>Puts a tile on both sides of the diagonal, without what belongs to the padding.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Store(ReadOnlySpan<double> tile, int firstRow, int firstColumn, double[] gram, int neurons)
    {
        int width = tile.Length / TileRows;
        int endRow = Math.Min(neurons, firstRow + TileRows);
        int endColumn = Math.Min(neurons, firstColumn + width);
        for (int row = firstRow; row < endRow; row++)
        {
            for (int column = firstColumn; column < endColumn; column++)
            {
                double entry = tile[(row - firstRow) * width + column - firstColumn];
                gram[row * neurons + column] = entry;
                gram[column * neurons + row] = entry;
            }
        }
    }
}
