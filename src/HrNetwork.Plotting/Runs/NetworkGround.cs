using System.Numerics;

namespace HrNetwork.Plotting.Runs;

/// <summary>A rectangle of cells, each a point wide, that hands out boxes which do not overlap.</summary>
internal sealed class NetworkGround(Vector2 size)
{
    /// <summary>Between the places that are tried, in points.</summary>
    private const int Step = 2;

    private readonly int columns = (int)size.X;
    private readonly int rows = (int)size.Y;
    private readonly bool[] taken = new bool[(int)size.X * (int)size.Y];

    /// <summary>The lower left corner of the free box nearest to the wanted one, or null if there is none.</summary>
    public Vector2? Take(Vector2 wanted, Vector2 box)
    {
        int width = (int)MathF.Ceiling(box.X);
        int height = (int)MathF.Ceiling(box.Y);
        Vector2? best = null;
        float least = float.PositiveInfinity;

        // The nearest rows come first, so that the search can stop early.
        IEnumerable<int> bottoms = Enumerable.Range(0, Math.Max(0, rows - height + 1));
        foreach (int bottom in bottoms.OrderBy(bottom => Math.Abs(bottom - wanted.Y)))
        {
            if (Math.Abs(bottom - wanted.Y) >= least)
                break;
            for (int left = 0; left + width <= columns; left += Step)
            {
                var corner = new Vector2(left, bottom);
                float distance = Vector2.Distance(corner, wanted);
                if (distance < least && IsFree(left, bottom, width, height))
                    (best, least) = (corner, distance);
            }
        }

        if (best is Vector2 found)
        {
            for (int row = 0; row < height; row++)
                Cells((int)found.X, (int)found.Y + row, width).Fill(true);
        }

        return best;
    }

    private bool IsFree(int left, int bottom, int width, int height)
    {
        for (int row = bottom; row < bottom + height; row++)
        {
            if (Cells(left, row, width).Contains(true))
                return false;
        }

        return true;
    }

    private Span<bool> Cells(int left, int row, int width) => taken.AsSpan(row * columns + left, width);
}
