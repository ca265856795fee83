using System.Text.RegularExpressions;

namespace HrNetwork.Core.Tests;

public sealed partial class StructureTests
{
    /// <summary>From the bottom up. The first is the project's own folder.</summary>
    private static readonly string[] Order =
    [
        "",
        "Arithmetic",
        "Uncertainty",
        "Equations",
        "Timing",
        "Compilation",
        "Networks",
        "Neurons",
        "Systems",
        "Couplings",
        "Recipes",
        "Starts",
        "Preparation",
        "Integration",
        "Stepping",
        "Synchrony",
        "Simulations",
        "Thresholds",
        "Basins",
        "Dynamics",
        "Populations",
    ];

    /// <summary>
    /// Released types keep their namespaces, so this goes by the types that a file names and can see.
    /// </summary>
    [Fact]
    public void Each_folder_of_Core_uses_only_those_below_it()
    {
        Source[] files = [.. Sources("HrNetwork.Core")];
        Assert.Equal(Order.Order(), files.Select(file => file.Folder).Distinct().Order());
        IEnumerable<string> upward =
            from user in files
            from owner in files
            where
                Array.IndexOf(Order, owner.Folder) > Array.IndexOf(Order, user.Folder)
                && user.Sees.Contains(owner.Namespace)
            from type in owner.Types.Where(user.Names.Contains)
            select $"{user.Folder}/{user.Name} uses {owner.Folder}/{type}";
        Assert.True(!upward.Any(), string.Join('\n', upward));
    }

    [Fact]
    public void Only_the_simulator_makes_an_integrator() =>
        Assert.Equal(
            ["Simulator"],
            Sources("").Where(file => file.Code.Contains("Integrator.Create(")).Select(file => file.Name)
        );

    private static IEnumerable<Source> Sources(string project)
    {
        string root = Repository.File(Path.Combine("src", project));
        foreach (string path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string folder = Path.GetDirectoryName(Path.GetRelativePath(root, path))!.Split(Path.DirectorySeparatorChar)[
                0
            ];
            yield return new Source(
                folder,
                Path.GetFileNameWithoutExtension(path),
                NoCode().Replace(File.ReadAllText(path), "")
            );
        }
    }

    [GeneratedRegex(@"//.*|""(?:\\.|[^""\\\n])*""")]
    private static partial Regex NoCode();

    private sealed record Source(string Folder, string Name, string Code)
    {
        public string Namespace { get; } = All(Code, @"^namespace (\S+);").Single();

        public HashSet<string> Sees { get; } = All(Code, @"^(?:using|namespace) (\S+);");

        public HashSet<string> Types { get; } =
            All(Code, @"^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface) ([A-Z]\w*)");

        /// <summary>Without the members of other things, and without those that the file declares.</summary>
        public HashSet<string> Names { get; } =
        [.. All(Code, @"(?<![.\w])([A-Z]\w*)").Except(All(Code, @"(?:double\?|Expr) ([A-Z]\w*)"))];

        private static HashSet<string> All(string code, string pattern) =>
            [.. Regex.Matches(code, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
    }
}
