using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Wirings;
using HrNetwork.Core.Preparation;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Memory;

/// <summary>What all parts of an integrator share: its runs, their equations, and its memory.</summary>
internal sealed class Workspace : IDisposable
{
    private const int LeastCellsForHugePages = 4096;

    /// <param name="runs">One, or one for each lane.</param>
    /// <param name="format">The vectors.</param>
    public Workspace(PreparedRun[] runs, VectorFormat format)
    {
        Runs = runs;
        Format = format;
        Layout = new Layout(runs[0].Network.Neurons, runs.Length, format.Real.Bytes);
        Arena = new Arena(Layout.Cells >= LeastCellsForHugePages);
        Slots = new Slots(Arena, Layout);

        IEnumerable<Coupling> wired = First.Couplings.Where(layer => layer.IsWired);
        Margin = wired.SelectMany(layer => Stencil.Of(layer.Edges(First.Network)).Distances).DefaultIfEmpty().Max();
    }

    public PreparedRun[] Runs { get; }

    public VectorFormat Format { get; }

    public Layout Layout { get; }

    public Arena Arena { get; }

    public Slots Slots { get; }

    /// <summary>How many neurons away the widest stencil reads.</summary>
    public int Margin { get; }

    /// <summary>Stands for all in what the runs share.</summary>
    public PreparedRun First => Runs[0];

    public NetworkEquations Equations => field ??= First.Equations;

    /// <summary>All the state of a displacement, if the equations carry one.</summary>
    public List<TangentArray> Tangent { get; } = [];

    /// <summary>How many <see cref="Cells"/> has made.</summary>
    public int ArraysOfCells { get; private set; }

    /// <summary>One value a cell, between margins of zeros that reach at least so many neurons.</summary>
    public Reals Cells(int margin = 0)
    {
        ArraysOfCells++;
        nint cells = VectorFormat.Padded((nint)margin * Layout.Runs, Layout.MostLanes) + Layout.MostLanes;
        return Arena.Allocate(Layout.Cells + 2 * cells, Layout.CellBytes) + cells;
    }

    /// <summary>One vector that holds each run's value in that run's lanes.</summary>
    public Reals PerRun(Func<int, double> value)
    {
        Reals lanes = Arena.Allocate(Layout.MostLanes, Layout.CellBytes);
        for (int lane = 0; lane < Layout.MostLanes; lane++)
            lanes[lane] = lane < Layout.Runs ? value(lane) : lanes[lane % Layout.Runs];
        return lanes;
    }

    /// <summary>
    /// Interleaves each run's values. Padding repeats the last neuron, and so stays as finite as that one.
    /// </summary>
    public Reals Fill(Reals cells, Func<int, Func<int, double>> valuesOfRun)
    {
        Layout layout = Layout;
        for (int run = 0; run < layout.Runs; run++)
        {
            Func<int, double> value = valuesOfRun(run);
            int neuron = 0;
            for (nint cell = run; cell < layout.Cells; cell += layout.Runs)
                cells[cell] = value(Math.Min(neuron++, layout.Neurons - 1));
        }

        return cells;
    }

    public Expr Uniform(Func<int, double> valueOfRun) => Loop.Uniform(Slots.Add(PerRun(valueOfRun)));

    /// <summary>Values as a loop reads them: an array if they differ between neurons, and else one vector.</summary>
    public Expr Given(bool varies, Func<int, Func<int, double>> valuesOfRun) =>
        varies ? Loop.Load(Slots.Add(Fill(Cells(), valuesOfRun))) : Uniform(run => valuesOfRun(run)(0));

    /// <summary>A layer as each run has it.</summary>
    public Coupling[] Layer(string name) => [.. Runs.Select(run => run.Couplings.First(layer => layer.Name == name))];

    public void Dispose() => Arena.Dispose();
}
