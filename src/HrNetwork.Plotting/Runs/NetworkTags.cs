using System.Numerics;
using SkiaSharp;

namespace HrNetwork.Plotting.Runs;

/// <summary>
/// Places each neuron's dot, with its name to the right, on the free ground nearest to where the layout has it. The
/// text shrinks until all names fit. Where even the smallest does not, only the first neurons keep theirs.
/// </summary>
internal sealed class NetworkTags
{
    private const float LargestText = 9;
    private const float SmallestText = 5;
    private const int LongestText = 28;

    /// <summary>The share of the panel that tags may cover. With more, they end up far from their places.</summary>
    private const float MostCover = 0.45f;

    /// <summary>At a size of one point.</summary>
    private readonly float[] widths;

    /// <param name="names">Each neuron's.</param>
    /// <param name="ranked">The neurons, from the one whose name matters most.</param>
    /// <param name="places">In any unit.</param>
    /// <param name="panel">Its size in points, which is the unit of the results.</param>
    public NetworkTags(string[] names, int[] ranked, Vector2[] places, Vector2 panel)
    {
        Texts = Array.ConvertAll(names, Shortened);
        widths = WidthsOf(Texts);
        float room = MostCover * panel.X * panel.Y;
        while (TextSize > SmallestText && ranked.Sum(neuron => AreaOf(Tag(neuron))) > room)
            TextSize -= 0.25f;

        HashSet<int> named = Affordable(ranked, room);
        Dots = Stretched(places, panel);
        Vector2 middle = Dots.Aggregate(Vector2.Add) / Dots.Length;
        var ground = new NetworkGround(panel);
        var toDot = new Vector2(DotSize / 2, Height / 2);

        // Going outwards lets a crowded middle push the rest aside, each in its own direction.
        foreach (int neuron in ranked.OrderBy(neuron => Vector2.DistanceSquared(Dots[neuron], middle)))
        {
            bool hasName = named.Contains(neuron);
            Vector2 box = hasName ? Tag(neuron) : Bare;
            if (ground.Take(Dots[neuron] - box / 2, box) is not Vector2 corner)
                continue;
            Dots[neuron] = corner + toDot;
            if (hasName)
                Named.Add(neuron);
        }
    }

    public string[] Texts { get; }

    public Vector2[] Dots { get; }

    /// <summary>The neurons whose names have room.</summary>
    public List<int> Named { get; } = [];

    public float TextSize { get; } = LargestText;

    public float DotSize => 0.7f * TextSize;

    private float Height => 1.3f * TextSize;

    private Vector2 Bare => new(DotSize, Height);

    /// <summary>The middle of its left side.</summary>
    public Vector2 StartOfName(int neuron) => Dots[neuron] + new Vector2(0.7f * DotSize, 0);

    private static float AreaOf(Vector2 box) => box.X * box.Y;

    /// <summary>Long names often differ only at their ends.</summary>
    private static string Shortened(string name) =>
        name.Length > LongestText ? $"{name[..(LongestText / 2)]}…{name[^(LongestText / 2 - 1)..]}" : name;

    private static float[] WidthsOf(string[] texts)
    {
        // At a small size the widths would be rounded to pixels.
        const float Large = 100;
        using var font = new SKFont(new InterFont().CreateTypeface(InterFont.Name, bold: false, italic: false), Large);
        return Array.ConvertAll(texts, text => font.MeasureText(text) / Large);
    }

    private static Vector2[] Stretched(Vector2[] places, Vector2 panel)
    {
        Extent across = Extent.Of(places.Select(place => (double)place.X)).Padded();
        Extent up = Extent.Of(places.Select(place => (double)place.Y)).Padded();
        Vector2 Fractions(Vector2 place) => new((float)across.Fraction(place.X), (float)up.Fraction(place.Y));
        return Array.ConvertAll(places, place => Fractions(place) * panel);
    }

    /// <summary>The gap after a name is wider than the one before it, which shows whose dot is whose.</summary>
    private Vector2 Tag(int neuron) => new(2.2f * DotSize + 1.05f * widths[neuron] * TextSize, Height);

    private HashSet<int> Affordable(int[] ranked, float room)
    {
        HashSet<int> named = [];
        float covered = ranked.Length * AreaOf(Bare);
        foreach (int neuron in ranked)
        {
            covered += AreaOf(Tag(neuron)) - AreaOf(Bare);
            if (covered > room + 1)
                break;
            named.Add(neuron);
        }

        return named;
    }
}
