using System.Reflection;

namespace HrNetwork.Formats;

internal static class Product
{
    /// <summary>As --version prints it. A packed program that is no tagged release has its commit in it.</summary>
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
