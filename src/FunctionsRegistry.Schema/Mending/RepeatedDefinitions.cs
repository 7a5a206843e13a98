using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Mending;

/// <summary>
/// Merges what several definitions and extensions of one name repeat, as Hive does for a schema of many files.
/// The result has every member and every directive of each copy, so a mark on any copy counts. Where copies contradict
/// each other, Hive picks one and we refuse. A repeat inside one definition is left for the validator to refuse.
/// </summary>
internal sealed class RepeatedDefinitions(DiagnosticBag errors, DiagnosticBag warnings)
{
    public static SchemaDocument Fold(SchemaDocument document, DiagnosticBag errors, DiagnosticBag warnings)
    {
        var repeats = new RepeatedDefinitions(errors, warnings);
        return new SchemaDocument(
            repeats.FoldSchemaBlocks(document.SchemaBlocks),
            [
                .. document.Directives.GroupBy(
                    directive => directive.Name,
                    (_, copies) => repeats.FoldDirective([.. copies])
                ),
            ],
            [.. document.Types.GroupBy(type => type.Name).SelectMany(parts => repeats.FoldType([.. parts]))]
        );
    }

    private ImmutableArray<SchemaBlock> FoldSchemaBlocks(ImmutableArray<SchemaBlock> blocks)
    {
        if (blocks.Length < 2)
            return blocks;

        List<SchemaBlock> parts = [.. blocks.OrderBy(block => block.IsExtension)];
        var site = new Site(parts[0]);
        var isReported = WarnOfCopies(site, parts.FindAll(part => !part.IsExtension));
        var roots = Union(
            parts,
            part => part.Roots,
            root => $"{root.Operation.Keyword()}: {root.TypeName}",
            site,
            isReported
        );
        return [Annotated(parts, site, isReported) with { Roots = roots }];
    }

    private DirectiveDefinition FoldDirective(List<DirectiveDefinition> copies)
    {
        var site = new Site(copies[0]);
        return !WarnOfCopies(site, copies)
            ? copies[0]
            : Annotated(copies, site, isReported: true) with
            {
                Arguments = FoldMembers(copies, copy => copy.Arguments, site, isReported: true, FoldInput),
                IsRepeatable = copies.Exists(copy => copy.IsRepeatable),
                Locations = copies.Aggregate(DirectiveLocations.None, (all, copy) => all | copy.Locations),
            };
    }

    /// <summary>Parts that have no definition, or differ in kind, stay apart for the merger to refuse.</summary>
    private List<TypeDefinition> FoldType(List<TypeDefinition> written)
    {
        if (
            written.Count == 1
            || written.TrueForAll(part => part.IsExtension)
            || written.Exists(part => part.Kind != written[0].Kind)
        )
            return written;

        List<TypeDefinition> parts = [.. written.OrderBy(part => part.IsExtension)];
        var site = new Site(parts[0]);
        var isReported = WarnOfCopies(site, parts.FindAll(part => !part.IsExtension));
        return
        [
            Annotated(parts, site, isReported) with
            {
                Interfaces = Union(parts, part => part.Interfaces, name => name, site, isReported),
                UnionMembers = Union(parts, part => part.UnionMembers, name => name, site, isReported),
                Fields = FoldMembers(parts, part => part.Fields, site, isReported, FoldField),
                InputFields = FoldMembers(parts, part => part.InputFields, site, isReported, FoldInput),
                EnumValues = FoldMembers(
                    parts,
                    part => part.EnumValues,
                    site,
                    isReported,
                    (copies, at) => Annotated(copies, at)
                ),
            },
        ];
    }

    private FieldDefinition FoldField(List<FieldDefinition> copies, Site site) =>
        Annotated(copies, site) with
        {
            Type = CommonType(copies, copy => copy.Type, site),
            Arguments = FoldMembers(copies, copy => copy.Arguments, site, isReported: true, FoldInput),
        };

    private InputValueDefinition FoldInput(List<InputValueDefinition> copies, Site site)
    {
        var defaulted = copies.FindAll(copy => copy.DefaultValue is not null);
        var value = defaulted.FirstOrDefault()?.DefaultValue;
        if (defaulted.Find(copy => copy.DefaultValue != value) is { DefaultValue: { } other } dissenter)
            Refuse(
                site,
                defaulted[0],
                dissenter,
                $"the defaults `{Wording.Excerpt(value!)}` and `{Wording.Excerpt(other)}`"
            );
        return Annotated(copies, site) with
        {
            Type = CommonType(copies, copy => copy.Type, site),
            DefaultValue = value,
        };
    }

    /// <summary>A field is non-null if any copy is, as in Hive. Nothing else about a type may differ.</summary>
    private TypeReference CommonType<T>(List<T> copies, Func<T, TypeReference> typeOf, Site site)
        where T : Element
    {
        var (type, isField) = (typeOf(copies[0]), site.Parent is TypeDefinition);
        if (copies.Find(copy => !Agrees(typeOf(copy))) is { } dissenter)
        {
            Refuse(site, copies[0], dissenter, $"the types `{type}` and `{typeOf(dissenter)}`");
        }
        else if (copies.Find(copy => typeOf(copy) != type) is { } other)
        {
            type = type with { IsNonNull = true };
            Warn(
                site,
                other,
                $"`{site.Coordinate}` is non-null in only some of its definitions. It is read as `{type}`."
            );
        }

        return type;

        bool Agrees(TypeReference other) => isField ? other.AsNullable() == type.AsNullable() : other == type;
    }

    /// <param name="isReported">Whether a warning about the owner already covers what it repeats.</param>
    private ImmutableArray<T> FoldMembers<TOwner, T>(
        List<TOwner> parts,
        Func<TOwner, ImmutableArray<T>> membersOf,
        Site owner,
        bool isReported,
        Func<List<T>, Site, T> fold
    )
        where T : Element
    {
        var members = ImmutableArray.CreateBuilder<T>();
        foreach (
            var named in parts
                .SelectMany((part, index) => membersOf(part).Select(member => (member, index)))
                .GroupBy(copy => copy.member.Name)
        )
        {
            List<T> copies = [.. named.Select(copy => copy.member)];
            var repeatsInOnePart = named.DistinctBy(copy => copy.index).Count() < copies.Count;
            if (copies.Count == 1 || repeatsInOnePart)
            {
                members.AddRange(copies);
                continue;
            }

            if (!isReported)
                WarnOfCopies(owner.Child(copies[0]), copies);
            members.Add(fold(copies, owner.Child(copies[0])));
        }

        return members.DrainToImmutable();
    }

    /// <summary>The first part, with the last description and the directives of all.</summary>
    private T Annotated<T>(List<T> parts, Site site, bool isReported = true)
        where T : Element =>
        (T)(
            (Element)parts[0] with
            {
                Description = parts.FindLast(part => part.Description is not null)?.Description,
                Directives = Union(parts, part => part.Directives, Spelling, site, isReported),
            }
        );

    /// <summary>The items of all parts, less those that an earlier part has.</summary>
    private ImmutableArray<T> Union<TOwner, T>(
        List<TOwner> parts,
        Func<TOwner, ImmutableArray<T>> itemsOf,
        Func<T, string> spell,
        Site site,
        bool isReported
    )
        where TOwner : Element
    {
        var (all, earlier) = (ImmutableArray.CreateBuilder<T>(), new HashSet<string>());
        foreach (var part in parts)
        {
            foreach (var item in itemsOf(part))
            {
                if (!earlier.Contains(spell(item)))
                    all.Add(item);
                else if (!isReported)
                    Warn(
                        site,
                        part,
                        $"An extension of `{site.Coordinate}` repeats `{Wording.Excerpt(spell(item))}`. It is read once."
                    );
            }

            earlier.UnionWith(itemsOf(part).Select(spell));
        }

        return all.DrainToImmutable();
    }

    private static string Spelling(Directive directive) => ValuePrinter.Print(SchemaSorter.Sort([directive])[0]);

    private bool WarnOfCopies<T>(Site site, List<T> copies)
        where T : Element
    {
        if (copies.Count > 1)
            Warn(
                site,
                copies[1],
                $"`{site.Coordinate}` is defined more than once{Wording.FirstAt(copies[0])}. The definitions are merged."
                    + RemarkOnSpreading(copies)
            );
        return copies.Count > 1;
    }

    /// <summary>A mark that shows one copy of a type also shows what another file adds, which may surprise.</summary>
    private static string RemarkOnSpreading(IReadOnlyList<Element> copies) =>
        copies
            .OfType<TypeDefinition>()
            .SelectMany(copy => copy.Directives.Select(Spelling).Distinct())
            .CountBy(spelling => spelling)
            .FirstOrDefault(directive => directive.Value < copies.Count)
            .Key
            is { } onlyOnSome
            ? $" Only some have `{Wording.Excerpt(onlyOnSome)}`, which now counts for the members of all."
            : "";

    private void Warn(Site site, Element copy, string message) =>
        warnings.Add(MendingCodes.Repeat, site.Coordinate, copy.Position, message);

    private void Refuse(Site site, Element first, Element second, string difference) =>
        errors.Add(
            DiagnosticCodes.InvalidGraphQL,
            site.Coordinate,
            second.Position,
            $"`{site.Coordinate}` is defined twice{Wording.FirstAt(first)}, with {difference}. Remove one, or make them agree."
        );
}
