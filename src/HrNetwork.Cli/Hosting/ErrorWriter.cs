using System.Text;
using HrNetwork.Formats.Files;

namespace HrNetwork.Cli.Hosting;

/// <summary>
/// Standard error, which may be a log on a full disk. What cannot be said there must not end the work.
/// </summary>
internal sealed class ErrorWriter(Stream stream) : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            stream.Write(Encoding.GetBytes(value ?? ""));
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            // The exit code still tells how the work ended.
        }
    }
}
