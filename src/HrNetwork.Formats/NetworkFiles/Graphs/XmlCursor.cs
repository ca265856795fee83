using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Graphs;

/// <summary>
/// Walks once through a user's XML. A document type is skipped unread, so no entity is ever expanded or fetched.
/// </summary>
internal sealed partial class XmlCursor(XmlReader xml, InputFile file)
{
    public long Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>Of the element, in lower case and without its prefix.</summary>
    private string Name => xml.LocalName.ToLowerInvariant();

    /// <summary>An attribute of the element. It can be asked for until the element's content is read.</summary>
    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>Hands over a cursor that stands on the root, which must have this name.</summary>
    public static FileGraph Read(InputFile file, ReadOptions options, string root, Func<XmlCursor, FileGraph> read)
    {
        if (options.Encoding is null)
            UseDeclaredEncoding(file);
        using StreamReader text = file.Reader();
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
            text.Read();

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        try
        {
            using var xml = XmlReader.Create(text, settings);
            var cursor = new XmlCursor(xml, file);
            if (xml.MoveToContent() != XmlNodeType.Element || cursor.Name != root)
                throw file.Error($"it is XML, but its root is {Wording.Quote(xml.LocalName)} and not \"{root}\".");
            return read(cursor);
        }
        catch (XmlException problem)
        {
            string entities = problem.Message.Contains("entity") ? ", or uses entities, which are never expanded" : "";
            throw file.Error($"it is not well-formed XML{entities}: {problem.Message}");
        }
    }

    /// <summary>Stops at each element directly within this one. What the caller leaves unread is skipped.</summary>
    public IEnumerable<string> Children()
    {
        int depth = xml.Depth;
        return Descendants().Where(_ => xml.Depth == depth + 1);
    }

    /// <summary>Stops at each element within this one, but for those within an element that the caller reads.</summary>
    public IEnumerable<string> Descendants()
    {
        if (xml.IsEmptyElement)
            yield break;

        int depth = xml.Depth;
        while (MoveNext() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return Name;
        }
    }

    /// <summary>Reads to the end of the element, and joins all the text in it.</summary>
    public string Content()
    {
        if (xml.IsEmptyElement)
            return "";

        var text = new StringBuilder();
        int depth = xml.Depth;
        while (MoveNext() && xml.Depth > depth)
            text.Append(xml.Value);
        return text.ToString();
    }

    public string Needed(string attribute) =>
        this[attribute] ?? throw Error($"<{xml.LocalName}> lacks its \"{attribute}\".");

    /// <summary>An attribute that is one of a few words, in lower case.</summary>
    public string? Word(string attribute) => this[attribute]?.Trim().ToLowerInvariant();

    public InvalidInputException Error(string problem) => file.Error(Line, problem);

    /// <summary>
    /// A declaration is believed only where the bytes are not UTF-8 or UTF-16: editors convert files and leave it be.
    /// </summary>
    private static void UseDeclaredEncoding(InputFile file)
    {
        string start = Encoding.Latin1.GetString(file.Bytes[..Math.Min(200, file.Bytes.Length)]);
        Match declared = Declaration().Match(start);
        if (declared.Success && !Utf8.IsValid(file.Bytes))
            file.UseEncoding(declared.Groups[1].Value);
    }

    [GeneratedRegex("""<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    private bool MoveNext()
    {
        if (xml.Depth >= NetworkFile.MostNesting)
            throw file.Error($"it is nested deeper than the limit of {NetworkFile.MostNesting}.");
        return xml.Read();
    }
}
