using System.Collections;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Features.Browsing;

/// <summary>Which elements of one schema another has too, such as a contract that was cut from it.</summary>
internal sealed class Exposure
{
    private readonly BitArray exposed;

    public Exposure(ElementTable table, SchemaModel other)
    {
        var otherTable = new ElementTable(other);
        var counterparts = new int[table.Count];
        exposed = new BitArray(table.Count);
        for (var id = 0; id < table.Count; id++)
        {
            var (kind, name) = (table.KindOf(id), table[id].Name);
            counterparts[id] = kind switch
            {
                ElementKind.Type => otherTable.FindType(name),
                ElementKind.Directive => otherTable.FindDirective(name),
                _ => otherTable.FindMember(counterparts[table.ParentOf(id)], name),
            };
            exposed[id] = counterparts[id] != ElementTable.None;
            Types += exposed[id] && kind == ElementKind.Type ? 1 : 0;
            Fields += exposed[id] && kind == ElementKind.Field ? 1 : 0;
        }
    }

    public int Types { get; }

    public int Fields { get; }

    public bool Has(int id) => exposed[id];
}
