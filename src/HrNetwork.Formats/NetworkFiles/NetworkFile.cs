using System.Text.RegularExpressions;
using HrNetwork.Formats.Files;
using HrNetwork.Formats.NetworkFiles.Arrays;
using HrNetwork.Formats.NetworkFiles.Books;
using HrNetwork.Formats.NetworkFiles.Graphs;
using HrNetwork.Formats.NetworkFiles.Tables;

namespace HrNetwork.Formats.NetworkFiles;

/// <summary>Finds a network file's format from its content, or failing that from its extension, and reads it.</summary>
internal static partial class NetworkFile
{
    public const int MostNesting = 64;

    private static readonly Dictionary<string, Func<InputFile, ReadOptions, FileGraph>> Readers = new()
    {
        ["edges"] = ReadEdgeList,
        ["matrix"] = ReadMatrix,
        ["adjacency-list"] = AdjacencyListReader.Read,
        ["npy"] = NpyArray.ReadMatrix,
        ["npz"] = NpzReader.Read,
        ["mat"] = MatReader.Read,
        ["hdf5"] = Hdf5Reader.Read,
        ["excel"] = WorkbookReader.Read,
        ["tvb"] = VirtualBrainReader.Read,
        ["gexf"] = GexfReader.Read,
        ["node-link"] = NodeLinkReader.Read,
        ["graphml"] = GraphMlReader.Read,
        ["gml"] = GmlReader.Read,
        ["pajek"] = PajekReader.Read,
        ["matrix-market"] = MatrixMarketReader.Read,
    };

    private static readonly string[] WithDatasets = ["npz", "mat", "hdf5", "tvb", "graphml", "pajek"];

    public static string[] Formats => [.. Readers.Keys];

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        (file, options) = Unwrapped.Of(file, options);
        if (options.Encoding is not null)
            file.UseEncoding(options.Encoding);
        string format = options.Format ?? FormatOf(file, options);
        if (options.Dataset is not null && !WithDatasets.Contains(FormatOfArrays(file) ?? format))
            throw file.Error($"it holds one network, and no dataset {Wording.Quote(options.Dataset)} to pick.");

        FileGraph graph = Readers[format](file, options);
        file.Close();
        if (options.Transpose)
            graph.Transpose();
        return graph;
    }

    private static FileGraph ReadEdgeList(InputFile file, ReadOptions options)
    {
        if (FormatOfArrays(file) is string arrays)
            return Readers[arrays](file, options);
        return NetworkxReader.Fits(FirstLine(StartOf(file)))
            ? NetworkxReader.Read(file, options)
            : EdgeTableReader.Read(TableOf(file), options);
    }

    private static FileGraph ReadMatrix(InputFile file, ReadOptions options) =>
        FormatOfArrays(file) is string arrays
            ? Readers[arrays](file, options)
            : MatrixTableReader.Read(TableOf(file), options);

    private static Table TableOf(InputFile file)
    {
        var table = new Table(file);
        if (table.Sample.Length == 0)
            throw file.Error("it is empty.");
        return table;
    }

    /// <summary>In a file of arrays, the formats "edges" and "matrix" say what an array means.</summary>
    private static string? FormatOfArrays(InputFile file)
    {
        if (NpyArray.Fits(file) || file.Extension == ".npy")
            return "npy";
        if (MatReader.Fits(file))
            return "mat";
        if (Hdf5Reader.Fits(file))
            return "hdf5";
        return NpzReader.Fits(file) ? "npz" : null;
    }

    private static string FormatOf(InputFile file, ReadOptions options)
    {
        if (FormatOfArrays(file) is string arrays)
            return arrays;
        if (VirtualBrainReader.Fits(file))
            return "tvb";
        if (AdjacencyListReader.Fits(file) || file.Extension == ".adjlist")
            return "adjacency-list";
        if (GexfReader.Fits(file))
            return "gexf";
        if (NodeLinkReader.Fits(file))
            return "node-link";

        // XML may declare its encoding, so it is told before any text is decoded.
        if (file.Bytes.TrimStart(" \t\r\n"u8).StartsWith("<?xml"u8))
            return "graphml";

        string start = StartOf(file);
        return FormatByKeywords(file, start) ?? FormatOfTable(file, start, options);
    }

    private static string? FormatByKeywords(InputFile file, string start)
    {
        bool hasBanner =
            start.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("%MatrixMarket", StringComparison.OrdinalIgnoreCase);
        if (hasBanner)
            return "matrix-market";
        if (Xml().IsMatch(start))
            return "graphml";
        if (Pajek().IsMatch(FirstLine(start)))
            return "pajek";
        if (Gml().IsMatch(start))
            return "gml";
        return file.Extension == ".mtx" ? "matrix-market" : null;
    }

    /// <summary>An edge list or a matrix. Other text that would pass for one of them is refused.</summary>
    private static string FormatOfTable(InputFile file, string start, ReadOptions options)
    {
        if (MatlabDisplay().IsMatch(start))
        {
            throw file.Error(
                "it looks like what MATLAB displays, which leaves out digits and factors. "
                    + "Save the matrix with writematrix(full(A), \"A.csv\")."
            );
        }

        string firstLine = FirstLine(start);
        if (NetworkxReader.Fits(firstLine) || (options.WeightColumn ?? options.TypeColumn) is not null)
            return "edges";
        if (firstLine.StartsWith('{') || Dot().IsMatch(firstLine))
        {
            throw file.Error(
                "it looks like Graphviz, or like JSON without \"nodes\", which are not read. "
                    + $"The formats are {Wording.List(Formats)}."
            );
        }

        Table table = TableOf(file);
        if (EdgeHeaderFinder.HasKnownHeader(table))
            return "edges";
        if (options.Header is not null)
            return MatrixLayout.IsDoubtful(table) ? "matrix" : "edges";
        return MatrixOrEdges.IsMatrix(table) ? "matrix" : "edges";
    }

    /// <summary>Enough of the text to tell its format.</summary>
    private static string StartOf(InputFile file)
    {
        char[] buffer = new char[1 << 16];
        int length = file.Reader().ReadBlock(buffer);
        return new string(buffer, 0, length).TrimStart('\uFEFF').TrimStart();
    }

    /// <summary>The first that is neither blank nor a comment.</summary>
    private static string FirstLine(string text) =>
        text.Split('\n', '\r').FirstOrDefault(line => !TableLines.IsBlankOrComment(line), "").Trim();

    [GeneratedRegex(@"^<(\?xml|!|(\w+:)?graphml|gexf|html)", RegexOptions.IgnoreCase)]
    private static partial Regex Xml();

    [GeneratedRegex(@"^\*(vertices|network)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Pajek();

    [GeneratedRegex(@"\bgraph\s*\[", RegexOptions.IgnoreCase)]
    private static partial Regex Gml();

    [GeneratedRegex(@"^(strict )?(di)?graph\b.*\{", RegexOptions.IgnoreCase)]
    private static partial Regex Dot();

    // An entry of a sparse matrix, a common factor, or the heading of some of the columns.
    [GeneratedRegex(
        @"^[ \t]*(\(\d+, ?\d+\)[ \t]+[-\d]|[\d.]+e[-+]\d+ \*[ \t\r]*$|Columns \d+ through \d+)",
        RegexOptions.Multiline
    )]
    private static partial Regex MatlabDisplay();
}
