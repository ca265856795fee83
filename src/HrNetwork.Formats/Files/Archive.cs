using System.IO.Compression;

namespace HrNetwork.Formats.Files;

/// <summary>A zip archive, read in memory. The names of its entries never become paths.</summary>
internal sealed class Archive : IDisposable
{
    public const int MostEntries = 10_000;

    private readonly InputFile file;
    private readonly ZipArchive zip;

    /// <summary>Refuses at once an archive that would swell past the file's limit.</summary>
    public Archive(InputFile file)
    {
        this.file = file;
        try
        {
            zip = new ZipArchive(file.Stream());
            Names = [.. zip.Entries.Select(entry => entry.FullName).Where(IsContent)];
        }
        catch (Exception problem) when (IsDamage(problem))
        {
            throw Damaged();
        }

        if (Names.Distinct().Count() < Names.Length)
            throw file.Error("two of its entries have the same name.");
        if (zip.Entries.Count > MostEntries)
            throw file.Error($"it has more than the limit of {MostEntries:N0} entries.");

        // An entry's stream ends at the size that the archive announces, so these sizes bound the work.
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > file.MostUnpacked)
            throw file.TooLarge();
    }

    /// <summary>Of its files, without those that macOS adds.</summary>
    public string[] Names { get; }

    public static bool Fits(InputFile file) =>
        file.Bytes.StartsWith("PK\u0003\u0004"u8) || file.Bytes.StartsWith("PK\u0005\u0006"u8);

    /// <summary>The names in a file, or none if it is no archive.</summary>
    public static string[] NamesIn(InputFile file)
    {
        if (!Fits(file))
            return [];
        using var archive = new Archive(file);
        return archive.Names;
    }

    public InputFile Open(string name)
    {
        ZipArchiveEntry entry = zip.GetEntry(name) ?? throw Damaged();
        if (entry.IsEncrypted)
            throw file.Error("it is protected by a password. Save it without one.");

        byte[] content = new byte[entry.Length];
        try
        {
            using Stream stream = entry.Open();
            stream.ReadExactly(content);
        }
        catch (Exception problem) when (IsDamage(problem))
        {
            throw Damaged();
        }

        // The runtime does not check this.
        if (System.IO.Hashing.Crc32.HashToUInt32(content) != entry.Crc32)
            throw Damaged();
        return file.Part(name, content);
    }

    public void Dispose() => zip.Dispose();

    private static bool IsContent(string name) =>
        !name.EndsWith('/') && !name.StartsWith("__MACOSX/", StringComparison.Ordinal);

    private static bool IsDamage(Exception problem) =>
        problem is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    private InvalidInputException Damaged() =>
        file.Error("the zip archive is damaged, cut short, or packed by a method other than deflate.");
}
