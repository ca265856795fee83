using HrNetwork.Core.Starts;

namespace HrNetwork.Formats.Keys;

/// <summary>Where a run begins, as its summary says it.</summary>
internal static class StartText
{
    public const string Continued = "where the run before it in its sweep ended";

    public static string Of(RunKeys keys, int neurons)
    {
        string regions =
            keys.Regions?.Any(region => region.Initial is not null) == true
                ? "; some neurons as their regions say"
                : "";
        return OfAll(keys, neurons) + regions;
    }

    private static string OfAll(RunKeys keys, int neurons)
    {
        if (keys.Initial?.From is string recording)
            return $"where {Wording.Short(recording)} ended, but for what \"initial\" gives";
        if (keys.Initial is not null)
            return "as \"initial\" says, and else as the model does";
        if (StartingState.IsAsWritten(keys.Equations, neurons) && keys.DefaultsOfRelease is null)
            return "where the equations say";
        string unless = keys.Equations.GivesStart ? " (\"initial\": {} takes the equations' values)" : "";
        return $"each neuron at a random time of its own attractor, or in the model's ranges if it rests{unless}";
    }
}
