using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;

namespace HrNetwork.Core.Tests.Compilation;

/// <summary>Evaluates expressions of variables over columns of values, a column for each variable.</summary>
internal static class Compiled
{
    private static readonly int[] Widths = [.. new[] { 128, 256, 512 }.Where(bits => bits <= Hardware.WidestBits)];

    /// <summary>A column for each output. Every width, and in double precision a tape, must give its bits.</summary>
    public static double[][] Everywhere(Real real, Expr[] outputs, params double[][] columns)
    {
        List<double[][]> results = [.. Widths.Select(bits => InLoop(new VectorFormat(bits, real), outputs, columns))];
        if (!real.IsSingle)
            results.Add(OnTape(outputs, columns));
        foreach (double[][] other in results.Skip(1))
            Assert.True(Bits(results[0]).SequenceEqual(Bits(other)), "The bits depend on the width.");
        return results[0];
    }

    public static double[][] OnTape(Expr[] outputs, params double[][] columns)
    {
        var tape = new Tape(outputs, [.. columns.Select((_, index) => Expr.Variable(index))]);
        double[] Row(int row) => tape.Evaluate(Array.ConvertAll(columns, column => column[row]));
        double[][] rows = [.. Enumerable.Range(0, columns[0].Length).Select(Row)];
        return [.. outputs.Select((_, output) => Array.ConvertAll(rows, row => row[output]))];
    }

    /// <summary>All NaNs count as one.</summary>
    private static IEnumerable<long> Bits(double[][] columns) =>
        columns
            .SelectMany(column => column)
            .Select(value => double.IsNaN(value) ? -1 : BitConverter.DoubleToInt64Bits(value));

    private static unsafe double[][] InLoop(VectorFormat format, Expr[] outputs, double[][] columns)
    {
        var bind = new Rewriter(node => node.Op == Op.Variable ? Loop.Load(node.Index) : null);
        Store StoreOf(Expr output, int index) => new(columns.Length + index, bind.Of(output));
        LoopCode code = new Loop { Stores = [.. outputs.Select(StoreOf)] }
            .Compile(format)
            .Value;

        int rows = columns[0].Length;
        int count = columns.Length + outputs.Length;
        int stride = (int)VectorFormat.Padded(rows * sizeof(double), VectorFormat.MostBytes);
        fixed (byte* memory = new byte[count * stride + VectorFormat.MostBytes])
        {
            nint start = VectorFormat.Padded((nint)memory, VectorFormat.MostBytes);
            Reals Cells(int slot) => new(start + slot * stride, format.Real.Bytes);
            nint* slots = stackalloc nint[count];
            for (int slot = 0; slot < count; slot++)
                slots[slot] = Cells(slot).Address;
            for (int slot = 0; slot < columns.Length; slot++)
                Write(columns[slot], Cells(slot));
            code(slots, 0, rows, null);
            return [.. Enumerable.Range(columns.Length, outputs.Length).Select(slot => Read(Cells(slot), rows))];
        }
    }

    private static void Write(double[] values, Reals cells)
    {
        for (int row = 0; row < values.Length; row++)
            cells[row] = values[row];
    }

    private static double[] Read(Reals cells, int rows) => [.. Enumerable.Range(0, rows).Select(row => cells[row])];
}
