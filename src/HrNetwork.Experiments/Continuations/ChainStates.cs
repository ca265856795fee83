using System.Diagnostics;
using HrNetwork.Core.Preparation;
using HrNetwork.Experiments.Sweeps;
using HrNetwork.Formats.Sweeps;

namespace HrNetwork.Experiments.Continuations;

/// <summary>The final states that one chain keeps in the folder, so that a kill costs it little.</summary>
internal sealed class ChainStates(SweepFolder folder, SweepPoint[] chain)
{
    /// <summary>A state is written before its run's result is safe, so the one before it must stay.</summary>
    private const int Kept = 2;

    /// <summary>Less work than this is as well done again.</summary>
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    private readonly Stopwatch sinceSaving = Stopwatch.StartNew();
    private readonly List<int> saved = [];

    /// <summary>The last place up to the wanted one at which the chain can be taken up, and its state.</summary>
    public (int Place, FinalState? State) LatestStart(int wanted)
    {
        saved.AddRange(Enumerable.Range(0, wanted).Where(place => FileOf(place).Exists));
        foreach (int place in Enumerable.Reverse(saved))
        {
            if (FileOf(place).Read() is FinalState state)
                return (place + 1, state);
        }

        return (0, null);
    }

    public void Offer(int place, FinalState state, bool mustSave)
    {
        if (!mustSave && sinceSaving.Elapsed < SaveEvery)
            return;
        FileOf(place).Write(state);
        sinceSaving.Restart();
        saved.Remove(place);
        saved.Add(place);
        while (saved.Count > Kept)
        {
            FileOf(saved[0]).Delete();
            saved.RemoveAt(0);
        }
    }

    private StateFile FileOf(int place) => folder.StateOf(chain[place].Key);
}
