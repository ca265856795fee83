using HrNetwork.Formats.Files;

namespace HrNetwork.Service.Jobs;

/// <summary>A file that only takes room, and gives it to the queue's database when the disk is full.</summary>
internal sealed class DiskReserve(DataFolder folder)
{
    /// <summary>Enough for some dozens of changes, such as to cancel and delete the job that filled the disk.</summary>
    private const int ReserveBytes = 1 << 19;

    /// <summary>A disk with less room than this besides is still taken to be full.</summary>
    private const int ProbeBytes = 1 << 19;

    /// <summary>False if there was nothing to give.</summary>
    public bool Release()
    {
        try
        {
            bool exists = File.Exists(folder.Reserve);
            File.Delete(folder.Reserve);
            return exists;
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            return false;
        }
    }

    /// <summary>Tries the disk, and restores the reserve. Null if all is well, and otherwise the cause.</summary>
    public string? Obstacle()
    {
        try
        {
            if (!File.Exists(folder.Reserve))
                Fill(folder.Reserve, ReserveBytes);

            string probe = folder.NewIncoming();
            Fill(probe, ProbeBytes);
            File.Delete(probe);
            return null;
        }
        catch (Exception problem) when (WholeFile.IsWriteFailure(problem))
        {
            // A limit on the size of files may refuse these, and allow all that a small job writes.
            if (WholeFile.IsSizeLimit(problem.GetBaseException()))
                return null;
            return MachineFault.Of(problem) ?? "The data folder cannot be written.";
        }
    }

    /// <summary>Zeros would take no room on a file system that compresses.</summary>
    private static void Fill(string path, int bytes)
    {
        byte[] noise = new byte[bytes];
        Random.Shared.NextBytes(noise);
        WholeFile.Write(path, stream => stream.Write(noise), durable: true);
    }
}
