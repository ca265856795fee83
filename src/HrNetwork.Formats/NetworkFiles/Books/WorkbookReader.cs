using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Books;

/// <summary>Reads a sheet of an Excel workbook as the CSV that it stands for.</summary>
internal static class WorkbookReader
{
    /// <summary>The library asks for Windows-1252 by its number, whatever the file.</summary>
    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Other office documents fit too, so that they are refused as what they are.</summary>
    public static bool Fits(InputFile file) =>
        IsCompound(file) || Archive.NamesIn(file).Any(name => name is "[Content_Types].xml" or "META-INF/manifest.xml");

    public static FileGraph Read(InputFile file, ReadOptions options)
    {
        if (!Fits(file))
            throw file.Error("it is not an Excel workbook. If it is text under another name, leave \"format\" out.");

        // The caller transposes.
        return NetworkFile.Read(Sheet(file, options), OptionsOfSheet(options) with { Transpose = false });
    }

    public static ReadOptions OptionsOfSheet(ReadOptions options) =>
        options with
        {
            Format = options.Format == "excel" ? null : options.Format,
            Dataset = null,
            Encoding = null,
        };

    /// <summary>
    /// The sheet that the options name, or the only one with a table. Its lines are the sheet's rows.
    /// </summary>
    public static InputFile Sheet(InputFile file, ReadOptions options)
    {
        try
        {
            Dictionary<string, string> faults = IsCompound(file) ? [] : WorkbookFaults.BySheet(file);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file.Stream());
            SheetSurvey sheet = Choose(file, options, Survey(reader, faults));
            if (faults.TryGetValue(sheet.Name, out string? fault))
                throw file.Error($"in the {sheet.Title}, {fault}");

            reader.Reset();
            for (int skipped = 0; skipped < sheet.Index; skipped++)
                reader.NextResult();
            return new SheetText(file, sheet.Title, options.Decimal ?? '.').Of(reader);
        }
        catch (InvalidPasswordException)
        {
            throw file.Error("it is protected by a password. Save it without one.");
        }
        catch (Exception problem) when (problem is not InvalidInputException)
        {
            // On damage the library throws whatever its parsing runs into.
            throw file.Error("it is a damaged workbook, or another kind of office document.");
        }
    }

    /// <summary>The container of .xls, and of any workbook with a password.</summary>
    private static bool IsCompound(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static List<SheetSurvey> Survey(IExcelDataReader reader, Dictionary<string, string> faults)
    {
        List<SheetSurvey> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var sheet = SheetSurvey.Of(reader, sheets.Count);

            // Formulas without values make a table look empty.
            sheets.Add(faults.ContainsKey(sheet.Name) ? sheet with { MayBeNetwork = true } : sheet);
        }

        return sheets;
    }

    private static SheetSurvey Choose(InputFile file, ReadOptions options, List<SheetSurvey> sheets)
    {
        SheetSurvey[] used = [.. sheets.Where(sheet => sheet.MayBeNetwork || sheet.Width > 0)];
        if (options.Dataset is not null || used.Length != 1)
        {
            SheetSurvey chosen = Datasets.Choose(file, options, sheets);
            string[] tables = [.. used.Where(sheet => sheet != chosen && sheet.Width > 1).Select(sheet => sheet.Name)];
            if (options.Dataset is null && tables.Length > 0)
                file.Warn($"the {chosen.Title} was read. {Wording.List(tables)} seemed to hold only prose.");
            return chosen;
        }

        return used[0];
    }
}
