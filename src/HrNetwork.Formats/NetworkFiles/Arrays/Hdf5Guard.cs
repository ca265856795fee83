using System.IO.Compression;
using System.Runtime.CompilerServices;
using PureHDF.Filters;

namespace HrNetwork.Formats.NetworkFiles.Arrays;

/// <summary>
/// While it lives, PureHDF finds no other file on this thread, and inflates no chunk past its size. Any other use of
/// the library in the process is left as it was.
/// </summary>
internal sealed class Hdf5Guard : IDisposable
{
    [ThreadStatic]
    private static bool isOn;

    static Hdf5Guard()
    {
        // The library's own initializer must not run afterwards and undo this.
        RuntimeHelpers.RunClassConstructor(Type.GetType("PureHDF.FilePathUtils, PureHDF", true)!.TypeHandle);
        Hdf5Internals.FileExists = path => !isOn && File.Exists(path);
        H5Filter.Register(new BoundedDeflate());
    }

    public Hdf5Guard() => Switch(on: true);

    public void Dispose() => Switch(on: false);

    private static void Switch(bool on) => isOn = on;

    private sealed class BoundedDeflate : IH5Filter
    {
        private const int ChecksumSize = 4;

        private readonly DeflateFilter original = new();

        public ushort FilterId => original.FilterId;

        public string Name => original.Name;

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            original.GetParameters(chunkDimensions, typeSize, options);

        public Memory<byte> Filter(FilterInfo info)
        {
            if (!isOn)
                return original.Filter(info);
            if (info.ChunkSize > (long)info.Buffer.Length * ArrayLimits.BestCompression)
                throw new InvalidDataException("A chunk is too short for its size.");

            using var stream = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
            byte[] chunk = new byte[info.ChunkSize + ChecksumSize + 1];
            int length = stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            if (length < info.ChunkSize || length == chunk.Length)
                throw new InvalidDataException("A chunk has another size than announced.");
            return chunk.AsMemory(0, length);
        }
    }
}
