namespace HrNetwork.Formats.NetworkFiles;

/// <summary>A variable, an array or a sheet of a file.</summary>
/// <param name="Name">What the user picks it by.</param>
/// <param name="Description">A few words, such as its size.</param>
/// <param name="MayBeNetwork">Whether it could be a matrix or an edge list.</param>
internal record Dataset(string Name, string Description, bool MayBeNetwork);
