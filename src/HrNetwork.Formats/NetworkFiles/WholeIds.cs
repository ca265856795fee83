using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Orders a file's neurons where all ids are whole numbers: as indices, or else by value.</summary>
internal static class WholeIds
{
    public static NeuronOrder Order(long[] ids, ReadOptions options, InputFile file)
    {
        if ((options.Neurons ?? options.IndicesBelow) is int size)
            return AsIndices(ids, size, options.FirstId ?? GuessFirst(ids, size, file), options, file);
        if (options.FirstId is not int first || ids.Length == 0)
            return ByValue(ids);

        long last = ids.Max();
        if (last > NeuronIds.MostNeurons - 1 + first)
            throw file.Error($"it has the id {last}, but a file is limited to {NeuronIds.MostNeurons:N0} neurons.");
        return AsIndices(ids, (int)Math.Max(1, last - first + 1), first, options, file);
    }

    private static int GuessFirst(long[] ids, int size, InputFile file)
    {
        if (ids.Contains(0) || !ids.Contains(size))
            return 0;
        file.Warn($"its ids were taken to count from 1, since they reach {size}. \"firstId\": 1 (--first-id) says so.");
        return 1;
    }

    private static NeuronOrder AsIndices(long[] ids, int size, int first, ReadOptions options, InputFile file)
    {
        int last = first + size - 1;
        foreach (long id in ids)
        {
            if (id < first || id > last)
                throw file.Error($"it has the id {id}, but with {size} neurons the ids go from {first} to {last}.");
        }

        // The ids stay as names, so that exports and companion files agree with the file.
        bool keepsIds = first != 0 && options.IndicesBelow is null;
        string[]? names = keepsIds ? [.. Enumerable.Range(first, size).Select(id => $"{id}")] : null;
        return new NeuronOrder(Array.ConvertAll(ids, id => (int)id - first), size, names);
    }

    private static NeuronOrder ByValue(long[] ids)
    {
        long[] sorted = [.. ids.Order().Distinct()];
        bool areIndices = sorted.Length == 0 || (sorted[0] == 0 && sorted[^1] == sorted.Length - 1);
        if (areIndices)
            return new NeuronOrder(Array.ConvertAll(ids, id => (int)id), sorted.Length, Names: null);

        int[] ranks = Array.ConvertAll(ids, id => Array.BinarySearch(sorted, id));
        return new NeuronOrder(ranks, sorted.Length, Array.ConvertAll(sorted, id => $"{id}"));
    }
}
