using HrNetwork.Core.Compilation;
using HrNetwork.Core.Equations;
using HrNetwork.Core.Systems;

namespace HrNetwork.Core.Integration.Kernel;

/// <summary>What is stored of a variable between the stages of a step. No choice here changes a bit.</summary>
internal enum Keeping
{
    /// <summary>
    /// Its value at each stage. This is the potential, which neighbours read, and the others are recomputed from.
    /// </summary>
    EveryStage,

    /// <summary>
    /// Its first two slopes, which the third stage replaces with their running sum and the value at the last. That
    /// takes few stores, and only two arrays.
    /// </summary>
    Slopes,

    /// <summary>
    /// Nothing. Each stage works it out again, which for a cheap equation costs less than moving it through the cache.
    /// </summary>
    Recomputed,
}

/// <summary>A variable with the slots of its arrays.</summary>
internal sealed class StagedVariable
{
    /// <param name="definition">Its name and slope.</param>
    /// <param name="keeping">What is stored.</param>
    /// <param name="carries">Whether what rounding loses is carried into the next step.</param>
    /// <param name="newSlot">Makes an array.</param>
    public StagedVariable(StateVariable definition, Keeping keeping, bool carries, Func<int> newSlot)
    {
        Definition = definition;
        Keeping = keeping;
        int count = keeping switch
        {
            Keeping.EveryStage => Rk4.Stages,
            Keeping.Slopes => 3,
            _ => 1,
        };
        Slots = [.. Enumerable.Range(0, count).Select(_ => newSlot())];
        Carry = carries ? newSlot() : null;
        if (keeping == Keeping.EveryStage && carries)
            Sum = newSlot();
    }

    public StateVariable Definition { get; }

    public Keeping Keeping { get; }

    /// <summary>
    /// The first holds the state. The others hold what is kept between stages.
    /// </summary>
    public int[] Slots { get; }

    /// <summary>What rounding has lost, in single precision.</summary>
    public int? Carry { get; }

    /// <summary>The running sum of the slopes, where the values at the stages are too coarse to give it.</summary>
    public int? Sum { get; }

    public Expr Start => Loop.Load(Slots[0]);
}
