using System.Diagnostics;
using HrNetwork.Core.Compilation;
using HrNetwork.Core.Couplings;
using HrNetwork.Core.Equations;

namespace HrNetwork.Core.Integration.Events;

/// <summary>What spikes have left in a synapse: its conductance, and what has yet to flow into that.</summary>
internal readonly record struct Opening(double Conductance, double Pending)
{
    public static Opening operator +(Opening a, Opening b) => new(a.Conductance + b.Conductance, a.Pending + b.Pending);
}

/// <summary>A conductance at the start, the middle and the end of a step, and what is pending at the end.</summary>
internal readonly record struct Course(double Start, double Middle, double End, double Pending);

/// <summary>
/// K(u) = (exp(-u / decay) - exp(-u / rise)) / (decay - rise), as the exact solution of two linear equations. It is the
/// same with the time constants exchanged, and is written so that nothing cancels when they are equal.
/// </summary>
internal sealed class SynapticKernel
{
    private readonly ScalarFunction exp = new(Op.Exp);
    private readonly ScalarFunction expRel = new(Op.ExpRel);
    private readonly double fast;
    private readonly double slow;
    private readonly double dt;

    public SynapticKernel(Coupling layer, double dt)
    {
        (double rise, double decay) = layer.Trigger
            ?? throw new UnreachableException("Only a triggered layer has a kernel.");
        fast = Math.Min(rise, decay);
        slow = Math.Max(rise, decay);
        this.dt = dt;

        // A rise that is over within a rounding of the step is none.
        if (fast < 1e-12 * dt)
            fast = 0;
        HalfStep = Over(dt / 2);
        WholeStep = Over(dt);
    }

    public Passage HalfStep { get; }

    public Passage WholeStep { get; }

    /// <summary>Just after a spike has arrived.</summary>
    public Opening OfSpike => fast > 0 ? new(0, 1) : new(1 / slow, 0);

    public Passage Over(double time)
    {
        double kept = exp.Of(-time / slow);
        if (fast == 0)
            return new Passage(kept, 0, 0);
        double flowed = kept * time / (fast * slow) * expRel.Of(time / slow - time / fast);
        return new Passage(kept, flowed, exp.Of(-time / fast));
    }

    /// <summary>Through the step that begins with this opening.</summary>
    public Course From(Opening start)
    {
        Opening end = WholeStep.Of(start);
        return new Course(start.Conductance, HalfStep.Of(start).Conductance, end.Conductance, end.Pending);
    }

    /// <summary>
    /// Through the coming step, for a spike that arrives so long after its start, or before it. K has a corner at the
    /// arrival, which would cost RK4 its order. So the middle is given the value with which RK4's weights yield the
    /// exact integral, and also makes up for what a step that is already done has missed.
    /// </summary>
    public Course OfArrival(double afterStart)
    {
        Opening opening = Over(afterStart > 0 ? Math.Max(0, dt - afterStart) : -afterStart).Of(OfSpike);
        double middle = MiddleFor(opening);
        if (afterStart > 0)
            return new Course(0, middle - opening.Conductance / 4, opening.Conductance, opening.Pending);
        Course course = From(opening);
        return course with { Middle = course.Middle + middle };
    }

    /// <summary>Only what <see cref="OfArrival"/> makes up for, of a spike that arrived before the step.</summary>
    public Course MissedOf(double afterStart) => new(0, MiddleFor(Over(-afterStart).Of(OfSpike)), 0, 0);

    /// <summary>The middle value that by itself gives the integral of K from an arrival up to this opening.</summary>
    private double MiddleFor(Opening opening)
    {
        double integral = 1 - opening.Pending - slow * opening.Conductance;
        return 1.5 * integral / dt;
    }

    /// <summary>What some time does to an opening.</summary>
    /// <param name="Kept">The share of the conductance that is left.</param>
    /// <param name="Flowed">The conductance that a unit of what was pending has become.</param>
    /// <param name="StillPending">The share of that which is left.</param>
    internal readonly record struct Passage(double Kept, double Flowed, double StillPending)
    {
        public Opening Of(Opening before) =>
            new(Kept * before.Conductance + Flowed * before.Pending, StillPending * before.Pending);
    }
}
