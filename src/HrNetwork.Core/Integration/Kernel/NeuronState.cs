using HrNetwork.Core.Equations;
using HrNetwork.Core.Integration.Memory;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>The arrays of the variables that every neuron has.</summary>
internal sealed class NeuronState
{
    /// <summary>The most operations in a slope that is worked out again at each stage.</summary>
    private const int MostRecomputed = 4;

    private readonly Dictionary<int, Reals> arrays = [];
    private readonly Layout layout;

    public NeuronState(Workspace space)
    {
        layout = space.Layout;
        List<StateVariable> definitions = space.Equations.Variables;

        // Only the widest vectors outrun the cache, and come with enough registers for the earlier stages' values.
        HashSet<int> recomputed = space.Format.Bits == 512 ? Recomputable(definitions) : [];
        StagedVariable Staged(StateVariable definition, int index)
        {
            int NewSlot()
            {
                Reals array = space.Cells(index == 0 ? space.Margin : 0);
                int slot = space.Slots.Add(array);
                arrays[slot] = array;
                return slot;
            }

            Keeping keeping = recomputed.Contains(index) ? Keeping.Recomputed : Keeping.Slopes;
            return index == 0
                ? new StagedVariable(definition, Keeping.EveryStage, space.First.CarriesPotential, NewSlot)
                : new StagedVariable(
                    definition,
                    keeping,
                    space.Format.Real.IsSingle && definition.TangentOf is null,
                    NewSlot
                );
        }

        Variables = [.. definitions.Select(Staged)];
        Values = [.. Variables.Select(variable => arrays[variable.Slots[0]])];
        foreach ((StateVariable definition, Reals values) in definitions.Zip(Values))
        {
            if (definition.TangentOf is not int displaced)
                continue;
            int? ofModel = displaced < space.First.Model.Variables.Count ? displaced : null;
            space.Tangent.Add(new TangentArray(values, layout.Cells) { Items = layout.Neurons, Variable = ofModel });
        }
    }

    public StagedVariable[] Variables { get; }

    /// <summary>Each variable between two steps.</summary>
    public Reals[] Values { get; }

    public IEnumerable<StateArray> State
    {
        get
        {
            foreach (StagedVariable variable in Variables)
            {
                yield return new ValueState(
                    variable.Definition.Name,
                    arrays[variable.Slots[0]],
                    layout.UsedCells,
                    cell => cell
                );
                if (variable.Carry is int carry)
                    yield return new RawState($"{variable.Definition.Name}.carry", arrays[carry], layout.UsedCells);
            }
        }
    }

    public Reals ArrayOf(int slot) => arrays[slot];

    /// <summary>Puts each run at its start.</summary>
    public void Begin(Workspace space, double[][][] starts)
    {
        for (int variable = 0; variable < Values.Length; variable++)
        {
            Func<int, double> StartOf(int run)
            {
                if (variable < starts[run].Length)
                    return neuron => starts[run][variable][neuron];
                double initial = space.Runs[run].Equations.Variables[variable].Initial;
                return _ => initial;
            }

            space.Fill(Values[variable], StartOf);
        }
    }

    /// <summary>Those whose slopes are cheap, and take only the potential and one another.</summary>
    private static HashSet<int> Recomputable(List<StateVariable> variables)
    {
        HashSet<int> chosen =
        [
            .. Enumerable.Range(1, variables.Count - 1).Where(index => IsCheap(variables[index].Slope)),
        ];
        bool NeedsAnother(int index) =>
            Expr.All(Op.Variable, variables[index].Slope)
                .Any(other => other.Index != 0 && !chosen.Contains(other.Index));
        while (chosen.Where(NeedsAnother).ToArray() is { Length: > 0 } dependent)
            chosen.ExceptWith(dependent);
        return chosen;
    }

    private static bool IsCheap(Expr slope)
    {
        Expr[] operations =
        [
            .. Expr.InOrder([slope], node => node.HasOnly(Uses.Given))
                .Where(node => node.Op != Op.Variable && !node.HasOnly(Uses.Given)),
        ];
        return slope.HasOnly(Uses.Given | Uses.Variable)
            && operations.Length <= MostRecomputed
            && operations.All(node =>
                node.Op
                    is Op.Add
                        or Op.Subtract
                        or Op.Multiply
                        or Op.Negate
                        or Op.MulAdd
                        or Op.MulSubtract
                        or Op.NegMulAdd
            );
    }
}
