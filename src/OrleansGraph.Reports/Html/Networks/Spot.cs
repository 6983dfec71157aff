namespace OrleansGraph.Reports.Html;

/// <summary>A point in a drawing, where y grows downwards, or the step between two.</summary>
internal readonly record struct Spot(double X, double Y)
{
    public double Length => double.Hypot(X, Y);

    public static Spot operator +(Spot a, Spot b) => new(a.X + b.X, a.Y + b.Y);

    public static Spot operator -(Spot a, Spot b) => new(a.X - b.X, a.Y - b.Y);

    public static Spot operator *(Spot a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>The path of an arrowhead whose tip is here, and which comes from another point.</summary>
    public string ArrowFrom(Spot from)
    {
        var back = (from - this) * (8 / Math.Max((from - this).Length, 1e-9));
        var side = new Spot(-back.Y, back.X) * 0.45;
        return $"M{this}L{this + back + side}L{this + back - side}z";
    }

    /// <summary>As a path has it.</summary>
    public override string ToString() => $"{Print.Length(X)} {Print.Length(Y)}";
}

/// <summary>An upright rectangle.</summary>
internal readonly record struct Box(Spot Centre, double Width, double Height)
{
    public double Left => Centre.X - (Width / 2);

    public double Top => Centre.Y - (Height / 2);

    public static Box Around(IReadOnlyCollection<Spot> spots)
    {
        var low = new Spot(spots.Min(spot => spot.X), spots.Min(spot => spot.Y));
        var high = new Spot(spots.Max(spot => spot.X), spots.Max(spot => spot.Y));
        return new Box((low + high) * 0.5, high.X - low.X, high.Y - low.Y);
    }

    public bool Overlaps(Box other) =>
        2 * Math.Abs(Centre.X - other.Centre.X) < Width + other.Width
        && 2 * Math.Abs(Centre.Y - other.Centre.Y) < Height + other.Height;

    public bool Holds(Box other) =>
        2 * Math.Abs(Centre.X - other.Centre.X) <= Width - other.Width
        && 2 * Math.Abs(Centre.Y - other.Centre.Y) <= Height - other.Height;

    public bool Holds(Spot spot) => Holds(new Box(spot, 0, 0));
}
