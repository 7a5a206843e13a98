namespace FunctionsRegistry.Contracts.Source;

/// <summary>An element together with its place, for code outside the engine.</summary>
internal sealed record ElementHandle(ElementTable Table, int Id)
{
    public Element Element => Table[Id];

    public string Coordinate => Table.CoordinateOf(Id);
}
