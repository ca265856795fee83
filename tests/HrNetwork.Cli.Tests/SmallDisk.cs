namespace HrNetwork.Cli.Tests;

/// <summary>A disk of 20 MB in memory, which a test can fill. The test is skipped where none can be mounted.</summary>
internal sealed class SmallDisk : IDisposable
{
    public SmallDisk(string folder)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This takes a tmpfs.");
        Folder = Directory.CreateDirectory(folder).FullName;
        Result mounted = new Child(Machine.Needs("mount"), ["-t", "tmpfs", "-o", "size=20m", "tmpfs", Folder]).Wait();
        Assert.SkipUnless(mounted.Code == 0, "This takes the right to mount a tmpfs.");
    }

    public string Folder { get; }

    private string Filler => Path.Combine(Folder, "filler");

    /// <summary>Takes whatever room there is just now.</summary>
    public void Fill()
    {
        using var filler = new FileStream(
            Filler,
            FileMode.Append,
            FileAccess.Write,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        Assert.Throws<IOException>(() => filler.Write(new byte[30_000_000]));
    }

    public void Empty() => File.Delete(Filler);

    public void Dispose() => new Child("umount", ["--lazy", Folder]).Succeeds();
}
