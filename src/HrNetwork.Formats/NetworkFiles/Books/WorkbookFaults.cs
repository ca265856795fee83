using System.Xml;
using HrNetwork.Formats.Files;

namespace HrNetwork.Formats.NetworkFiles.Books;

/// <summary>
/// Finds the cells of an .xlsx that the library would give as blank or 0: formulas that were never calculated, and
/// errors newer than it, such as #SPILL!.
/// </summary>
internal static class WorkbookFaults
{
    private const string Book = "xl/workbook.xml";
    private const string Links = "xl/_rels/workbook.xml.rels";

    public static string ErrorIn(string cell) => $"the cell {cell} holds an error, such as #DIV/0!. Mend or clear it.";

    /// <summary>The first fault of each sheet that has one.</summary>
    public static Dictionary<string, string> BySheet(InputFile file)
    {
        using var archive = new Archive(file);
        if (!archive.Names.Contains(Book))
        {
            throw file.Error(
                "it is an office document, such as .ods or .xlsb, that is not read. Save it as .xlsx or CSV."
            );
        }

        // Opening compares the checksum, which the library does not.
        foreach (string name in archive.Names.Intersect(["xl/sharedStrings.xml", "xl/styles.xml"]))
            archive.Open(name);

        Dictionary<string, string> targets = Elements(archive.Open(Links), "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        InputFile book = archive.Open(Book);
        bool awaitsCalculation = Elements(book, "calcPr").Any(xml => Attribute(xml, "fullCalcOnLoad") is "1" or "true");

        Dictionary<string, string> faults = [];
        HashSet<string> seen = [];
        foreach (XmlReader sheet in Elements(book, "sheet"))
        {
            string target = targets.GetValueOrDefault(Attribute(sheet, "id"), "");
            if (target == "")
                continue;
            if (!seen.Add(target))
                throw new InvalidDataException();
            string entry = target.StartsWith('/') ? target[1..] : $"xl/{target}";
            if (FirstFault(archive.Open(entry), awaitsCalculation) is string fault)
                faults[Attribute(sheet, "name")] = fault;
        }

        return faults;
    }

    private static string? FirstFault(InputFile sheet, bool awaitsCalculation)
    {
        foreach (XmlReader cell in Elements(sheet, "c"))
        {
            string address = Wording.Short(cell.GetAttribute("r"));
            string? type = cell.GetAttribute("t");
            if (type == "e")
                return ErrorIn(address);

            // Writers that cannot calculate leave the value out or write 0, and ask the spreadsheet to do it.
            (bool isFormula, string value) = ContentOf(cell);
            bool lacksValue = value == "" ? type != "str" : value == "0" && awaitsCalculation;
            if (isFormula && lacksValue)
            {
                return $"the formula in {address} was never calculated. "
                    + "Open the workbook in a spreadsheet, recalculate it and save it.";
            }
        }

        return null;
    }

    /// <summary>The value is read only for a formula.</summary>
    private static (bool IsFormula, string Value) ContentOf(XmlReader cell)
    {
        bool isFormula = false;
        string value = "";
        int depth = cell.Depth;
        bool hasContent = !cell.IsEmptyElement;
        while (hasContent && cell.Read() && cell.Depth > depth)
        {
            if (cell is { NodeType: XmlNodeType.Element, LocalName: "f" })
                isFormula = true;
            else if (isFormula && cell is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false })
                value = cell.Read() ? cell.Value : "";
        }

        return (isFormula, value);
    }

    /// <summary>The reader, at each element of a name.</summary>
    private static IEnumerable<XmlReader> Elements(InputFile part, string name)
    {
        using var xml = XmlReader.Create(part.Stream());
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return xml;
        }
    }

    /// <summary>In any namespace, since the strict form of the format has its own.</summary>
    private static string Attribute(XmlReader element, string name)
    {
        string value = "";
        while (element.MoveToNextAttribute())
        {
            if (element.LocalName == name)
                value = element.Value;
        }

        element.MoveToElement();
        return value;
    }
}
