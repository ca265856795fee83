using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Tables;

/// <summary>
/// WormAtlas's table lists each chemical synapse twice: as sent (S, Sp) and as received (R, Rp). Its NMJ rows lead to
/// muscles. Only what is sent, and the gap junctions (EJ), are edges.
/// </summary>
internal sealed class WormAtlasRows(InputFile file)
{
    private double sent;
    private double received;
    private long skipped;

    /// <summary>Null for another kind of table.</summary>
    public static WormAtlasRows? For(Table table, EdgeTableHeader header, int typeColumn)
    {
        if (typeColumn == EdgeAttributes.None)
            return null;
        string[] types =
        [
            .. table
                .Sample.Skip(header.RowsAboveEdges)
                .Select(row => row.ElementAtOrDefault(typeColumn)?.ToLowerInvariant() ?? ""),
        ];
        return SynapseWords.AreWormAtlas(types) ? new WormAtlasRows(table.File) : null;
    }

    public bool IsEdge(ReadOnlySpan<char> type, double synapses)
    {
        bool isReceived = Is(type, "r") || Is(type, "rp");
        if (isReceived)
            received += synapses;
        if (Is(type, "s") || Is(type, "sp"))
            sent += synapses;

        bool isEdge = !isReceived && !Is(type, "nmj") && synapses != 0;
        if (!isEdge)
            skipped++;
        return isEdge;
    }

    public void Report()
    {
        if (skipped > 0)
        {
            file.Warn(
                $"it was read as WormAtlas's table, with {Wording.Count(skipped, "row")} skipped: "
                    + "R and Rp, which repeat S and Sp, and any with NMJ or no synapses."
            );
        }

        if (received > sent)
            file.Warn($"its R and Rp rows hold {received:N0} synapses, but the S and Sp rows only {sent:N0}.");
    }

    private static bool Is(ReadOnlySpan<char> type, string word) =>
        type.Equals(word, StringComparison.OrdinalIgnoreCase);
}
