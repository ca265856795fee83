namespace HrNetwork.Formats.NetworkFiles;

/// <summary>The usual words in a type column.</summary>
internal static class SynapseWords
{
    public const string Electrical = "electrical";
    public const string Chemical = "chemical";

    private static readonly string[] WormAtlasTypes = ["s", "sp", "r", "rp", "ej", "nmj"];

    /// <summary>Of a word that is clear by itself.</summary>
    public static Synapse Of(string? type) =>
        EdgeAttributes.Simplify(type ?? "") switch
        {
            "electrical" or "electric" or "elec" or "electricalsynapse" => Synapse.Electrical,
            "gap" or "gapjunction" or "gapjunctions" or "gj" or "ej" => Synapse.Electrical,
            "chemical" or "chem" or "chemicalsynapse" or "synapse" or "send" => Synapse.Chemical,
            "excitatory" or "excitation" or "exc" or "ex" => Synapse.Signed,
            "inhibitory" or "inhibition" or "inh" or "inhib" => Synapse.Signed,
            "ach" or "acetylcholine" or "cholinergic" or "gaba" or "gabaergic" => Synapse.Transmitter,
            "glut" or "glu" or "glutamate" or "glutamatergic" or "glycine" => Synapse.Transmitter,
            "da" or "dopamine" or "ser" or "serotonin" or "5ht" or "oct" or "octopamine" => Synapse.Transmitter,
            "ampa" or "nmda" or "gabaa" or "gabab" => Synapse.Transmitter,
            _ => Synapse.Unknown,
        };

    /// <summary>A letter or two mean something only beside the file's other types, which are in lower case.</summary>
    public static Synapse Of(string? type, string[] all) =>
        type switch
        {
            "e" when AreExactly(all, "e", "c") => Synapse.Electrical,
            "c" when AreExactly(all, "e", "c") => Synapse.Chemical,
            "e" or "i" when AreExactly(all, "e", "i") => Synapse.Signed,
            "s" or "sp" when AreWormAtlas(all) => Synapse.Chemical,
            _ => Of(type),
        };

    public static bool AreWormAtlas(string[] types) =>
        types.All(WormAtlasTypes.Contains) && types.Any(type => type is "ej" or "sp" or "rp");

    private static bool AreExactly(string[] types, string one, string other) =>
        types.Length == 2 && types.Contains(one) && types.Contains(other);
}
