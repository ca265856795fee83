using System.Runtime.CompilerServices;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>
/// The bytes of an HDF5 file for PureHDF, which follows addresses and links without looking for circles. Every turn of
/// such a circle reads from here, so this is where it is stopped.
/// </summary>
internal sealed class Hdf5Stream(ArraySegment<byte> bytes) : MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count)
{
    // Far more than a sound file needs, which has each of its parts read a few times.
    private long readsLeft = 200_000 + 16L * bytes.Count;
    private long bytesLeft = 20_000_000 + 64L * bytes.Count;

    public bool IsSpent => readsLeft < 0 || bytesLeft < 0;

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        readsLeft--;
        bytesLeft -= buffer.Length;
        if (IsSpent)
            throw new InvalidDataException("The file's addresses run in a circle.");

        // The base class would copy through a second buffer.
        int start = (int)Math.Min(Position, bytes.Count);
        int count = Math.Min(buffer.Length, bytes.Count - start);
        bytes.AsSpan(start, count).CopyTo(buffer);
        Position += count;
        return count;
    }
}
