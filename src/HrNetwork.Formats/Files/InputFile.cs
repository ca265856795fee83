using System.Text;

namespace HrNetwork.Formats.Files;

/// <summary>A user's file, unpacked and with its encoding found. Every reader of text starts here.</summary>
internal sealed class InputFile
{
    public const int MostBytes = 2_000_000_000;

    /// <summary>A string holds about a billion characters.</summary>
    private const int MostBytesAsOneText = MostBytes / 2;

    private const int BufferSize = 1 << 16;

    /// <summary>Of packing, one within another. An archive can be made to hold itself.</summary>
    private const int MostLayers = 6;

    private readonly List<string> warnings;
    private readonly int mostBytes;
    private readonly int layers;
    private ArraySegment<byte> content;
    private Encoding? encoding;

    public InputFile(string name, ArraySegment<byte> content, List<string> warnings, int mostBytes = MostBytes)
        : this(name, content, warnings, mostBytes, outer: null) { }

    private InputFile(string name, ArraySegment<byte> content, List<string> warnings, int mostBytes, InputFile? outer)
    {
        Name = outer is null ? name : $"{outer.Name}, {Wording.Short(name)}";
        Extension = Path.GetExtension(Compression.WithoutEnding(name)).ToLowerInvariant();
        this.content = content;
        this.warnings = warnings;
        this.mostBytes = mostBytes;
        MostUnpacked = outer is null ? mostBytes : Math.Max(0, outer.MostUnpacked - content.Count);
        layers = outer is null ? 0 : outer.layers + 1;
        while (layers <= MostLayers && Compression.Fits(Bytes))
        {
            this.content = Compression.Unpack(this);
            MostUnpacked -= this.content.Count;
            layers++;
        }

        if (layers > MostLayers)
            throw Error($"it is packed in more than the limit of {MostLayers} layers.");
    }

    public string Name { get; }

    /// <summary>In lower case, without ".gz" or ".bz2".</summary>
    public string Extension { get; }

    public ReadOnlySpan<byte> Bytes => content;

    /// <summary>The same bytes, for a reader that keeps slices of them.</summary>
    public ArraySegment<byte> Content => content;

    /// <summary>The limit on all that is unpacked from it, less what the layers around it have taken.</summary>
    public int MostUnpacked { get; }

    public static InputFile Open(string path, List<string> warnings, string? name = null, int mostBytes = MostBytes)
    {
        name ??= path;
        using FileStream stream = OpenRead(path, name);

        // A pipe does not know its length.
        long length = stream.CanSeek ? stream.Length : 0;
        Require.That(length <= mostBytes, $"{name} is larger than the limit of {Megabytes(mostBytes)}.");
        return new InputFile(name, ReadAll(stream, (int)length, mostBytes, name), warnings, mostBytes);
    }

    /// <summary>A stream's content, piece by piece. Each is valid until the next.</summary>
    public static IEnumerable<ArraySegment<byte>> Pieces(Stream stream)
    {
        byte[] buffer = new byte[BufferSize];
        for (int read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
            yield return new ArraySegment<byte>(buffer, 0, read);
    }

    public static FileStream OpenRead(string path, string name)
    {
        Require.That(!Directory.Exists(path), $"{name} is a folder, but a file is needed.");
        try
        {
            const FileShare WithAnyone = FileShare.ReadWrite | FileShare.Delete;
            return new FileStream(path, FileMode.Open, FileAccess.Read, WithAnyone, bufferSize: 0);
        }
        catch (Exception problem) when (problem is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"There is no file {name}.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"{name} cannot be read: {problem.Message}");
        }
    }

    /// <summary>
    /// Lets go of the content once it has been read. The file still serves to name itself in messages.
    /// </summary>
    public void Close() => content = ArraySegment<byte>.Empty;

    public MemoryStream Stream() => StreamOf(content);

    /// <summary>Something that this file holds, such as an entry or a sheet. Its name is for messages alone.</summary>
    public InputFile Part(string name, ArraySegment<byte> part) => new(name, part, warnings, mostBytes, outer: this);

    public void Warn(string warning) => warnings.Add($"{Name}: {warning}");

    public InvalidInputException Error(string problem) => new($"{Name}: {problem}");

    public InvalidInputException Error(long line, string problem) => new($"{Name}, line {line}: {problem}");

    public InvalidInputException TooLarge() =>
        Error($"unzipped, it is larger than the limit of {Megabytes(mostBytes)}.");

    /// <summary>Settles the encoding, unless a byte-order mark does.</summary>
    public void UseEncoding(string name) => encoding = TextEncodings.Named(name, this);

    public StreamReader Reader()
    {
        encoding ??= TextEncodings.Find(this);
        int bufferSize = Math.Clamp(content.Count, 128, BufferSize);
        return new StreamReader(StreamOf(content), encoding, detectEncodingFromByteOrderMarks: true, bufferSize);
    }

    /// <summary>The whole text, without the marks that some editors leave at its ends.</summary>
    public string Text()
    {
        if (content.Count > MostBytesAsOneText)
        {
            string limit = Megabytes(MostBytesAsOneText);
            throw Error($"a file of this format is limited to {limit}. An edge list may be larger.");
        }

        return Reader().ReadToEnd().Trim('\uFEFF', '\u001A', '\0');
    }

    private static string Megabytes(int bytes) => $"{bytes / 1_000_000:N0} MB";

    private static MemoryStream StreamOf(ArraySegment<byte> bytes) => new(bytes.Array ?? [], bytes.Offset, bytes.Count);

    private static ArraySegment<byte> ReadAll(Stream stream, int expected, int mostBytes, string name)
    {
        var all = new MemoryStream(expected);
        foreach (ArraySegment<byte> piece in Pieces(stream))
        {
            if (all.Length + piece.Count > mostBytes)
                throw new InvalidInputException($"{name} holds more than the limit of {Megabytes(mostBytes)}.");
            all.Write(piece);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }
}
