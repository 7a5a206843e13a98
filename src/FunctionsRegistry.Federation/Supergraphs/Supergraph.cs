using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Federation.Cutting;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>A supergraph, ours or another composer's, and the two schemas that derive from it.</summary>
internal sealed class Supergraph
{
    private readonly ImmutableArray<Link> specs;
    private readonly string? joinFieldName;

    public Supergraph(SchemaModel model)
    {
        Model = model;
        specs = LinkReader.Read([model.Definition], new DiagnosticBag()).RemoveAll(link => !link.IsApollos);
        joinFieldName = specs.FirstOrDefault(spec => spec.Name == "join")?.DirectiveName("field");
        InaccessibleName = NameOf(FederationSpec.Inaccessible)
            ?? (
                model.FindDirective(FederationSpec.Inaccessible) is null
                    ? FederationSpec.Inaccessible
                    : $"federation__{FederationSpec.Inaccessible}"
            );
    }

    public SchemaModel Model { get; }

    /// <summary>What the supergraph calls <c>@inaccessible</c>, or will call it once a contract needs it.</summary>
    public string InaccessibleName { get; }

    /// <summary>
    /// The same supergraph with <c>@inaccessible</c> under that name, if it is free: Hive Gateway's library hides by no
    /// other.
    /// </summary>
    public SchemaModel WithPlainInaccessible()
    {
        const string Plain = FederationSpec.Inaccessible;
        if (
            specs.FirstOrDefault(spec => spec.Name == Plain) is not { } renamed
            || Model.FindDirective(Plain) is not null
        )
            return Model;

        var rewriter = SchemaRewriter.OfDirectives(site =>
            site.Element.FindDirective(InaccessibleName) is { } mark
                ? site.Element.Directives.Replace(mark, mark with { Name = Plain })
                : site.Element.Directives
        );
        return WithSpec(
            rewriter.Rewrite(Unlinking([renamed]), DefinitionsWithout([renamed]), Model.Types),
            CarriedSpecs.Inaccessible(Plain)
        );
    }

    /// <summary>The graph's own schema: nothing of Apollo's specs, but for <c>@inaccessible</c>.</summary>
    public SchemaModel WithoutMachinery()
    {
        var machinery = Model
            .Directives.Where(directive =>
                directive.Name != InaccessibleName
                && (
                    IsPlainBuiltIn(directive) || specs.Any(spec => spec.SpecNameOfDirective(directive.Name) is not null)
                )
            )
            .Select(directive => directive.Name)
            .ToHashSet();
        Predicate<Directive> isMachinery = applied => machinery.Contains(applied.Name) && applied.Name != "oneOf";
        return SchemaRewriter
            .OfDirectives(site => Without(site.Element.Directives, isMachinery))
            .Rewrite(
                Model.Definition,
                Model.Directives.RemoveAll(directive => machinery.Contains(directive.Name)),
                Model.Types.RemoveAll(IsMachinery)
            );
    }

    /// <summary>The field sets that a field's services require.</summary>
    public IEnumerable<string> RequiresOf(FieldDefinition field) =>
        field
            .Directives.Where(applied => applied.Name == joinFieldName)
            .Select(applied => applied.StringArgument("requires"))
            .OfType<string>();

    /// <summary>
    /// A contract's supergraph: what it hides is <c>@inaccessible</c>, what it shows has the contract's texts, and the
    /// tags, which have done their work, are gone. Directives are left to <see cref="HiddenDirectives"/>.
    /// </summary>
    /// <param name="keptTags">See <see cref="ExternalTags"/>.</param>
    public SchemaModel Hiding(ContractResult contract, ILookup<(string Type, string Field), string?> keptTags)
    {
        var tagName = NameOf(FederationSpec.Tag);
        var inaccessible = new Directive(InaccessibleName, []);
        var hidesAnything = false;
        var keepsTags =
            keptTags.Count > 0
            || Model.Directives.Any(directive =>
                directive.Arguments.Any(argument => argument.HasDirective(tagName ?? ""))
            );

        // @inaccessible is linked anew even if it was there: the spec's first version could not hide arguments or enum
        // values.
        var unlinked = specs.RemoveAll(spec =>
            spec.Name != FederationSpec.Inaccessible && (spec.Name != FederationSpec.Tag || keepsTags)
        );
        Predicate<Directive> isMark = applied => applied.Name == tagName || applied.Name == InaccessibleName;

        var marked = new SchemaRewriter(site => ShownText.Of(site with { Element = Marked(site) }, contract)).Rewrite(
            Unlinking(unlinked),
            DefinitionsWithout(unlinked),
            Model.Types
        );
        return hidesAnything ? WithSpec(marked, CarriedSpecs.Inaccessible(InaccessibleName)) : marked;

        Element Marked(Site site)
        {
            var kept =
                keepsTags && TagsKeptAt(site, keptTags) is { } tags
                    ? WithOnlyTags(site.Element.Directives, tags, isMark)
                    : Without(site.Element.Directives, isMark);
            if (IsHidden(site, contract))
                (hidesAnything, kept) = (true, kept.Add(inaccessible));
            return kept == site.Element.Directives ? site.Element : site.Element with { Directives = kept };
        }
    }

    private static ImmutableArray<Directive> Without(
        ImmutableArray<Directive> directives,
        Predicate<Directive> isDropped
    )
    {
        var kept = new ItemBuffer<Directive>();
        var dropsAny = false;
        foreach (var directive in directives)
        {
            if (isDropped(directive))
                dropsAny = true;
            else
                kept.Add(directive);
        }

        return dropsAny ? kept.ToImmutable() : directives;
    }

    /// <summary>Hive's contracts leave alone the tags on external fields and on the arguments of directives.</summary>
    private static IEnumerable<string?>? TagsKeptAt(
        Site site,
        ILookup<(string Type, string Field), string?> onExternalFields
    ) =>
        site switch
        {
            { Parent: DirectiveDefinition } => NamesGivenTo(site.Element.Directives),
            { Parent: TypeDefinition type } when onExternalFields.Contains((type.Name, site.Element.Name)) =>
                onExternalFields[(type.Name, site.Element.Name)],
            _ => null,
        };

    private static IEnumerable<string> NamesGivenTo(ImmutableArray<Directive> directives) =>
        directives.Select(applied => applied.StringArgument("name")).OfType<string>();

    private static ImmutableArray<Directive> WithOnlyTags(
        ImmutableArray<Directive> directives,
        IEnumerable<string?> tags,
        Predicate<Directive> isMark
    ) => directives.RemoveAll(applied => isMark(applied) && !tags.Contains(applied.StringArgument("name")));

    private static SchemaModel WithSpec(SchemaModel model, LinkedSpec spec) =>
        new(
            model.Definition with
            {
                Directives = model.Definition.Directives.Add(spec.Link),
            },
            model.Directives.AddRange(spec.Directives),
            model.Types
        );

    private static bool IsPlainBuiltIn(DirectiveDefinition directive) =>
        ReferenceEquals(directive, BuiltIns.Directives.Find(directive.Name));

    private static bool IsHidden(Site site, ContractResult contract) =>
        site switch
        {
            { Element: SchemaBlock or DirectiveDefinition } or { Parent: DirectiveDefinition } => false,

            // The arguments of an interface's hidden field go with it. Hive's supergraphs do not mark them, and no
            // gateway needs it.
            { Grandparent: TypeDefinition { Kind: TypeKind.Interface } type, Parent: { } field }
                when contract.IsInaccessible(type.Name, field.Name) => false,
            { Grandparent: { } type, Parent: { } field } => contract.IsInaccessible(
                type.Name,
                field.Name,
                site.Element.Name
            ),
            { Parent: { } type } => contract.IsInaccessible(type.Name, site.Element.Name),
            _ => contract.IsInaccessible(site.Element.Name),
        };

    private SchemaBlock Unlinking(ImmutableArray<Link> links) =>
        Model.Definition with
        {
            Directives = Model.Definition.Directives.RemoveAll(applied =>
                links.Any(link => link.Url == applied.StringArgument("url"))
            ),
        };

    private ImmutableArray<DirectiveDefinition> DefinitionsWithout(ImmutableArray<Link> links) =>
        Model.Directives.RemoveAll(directive => links.Any(link => link.DirectiveName(link.Name) == directive.Name));

    private bool IsMachinery(TypeDefinition type)
    {
        foreach (var spec in specs)
            if (spec.OwnsType(type.Name))
                return true;
        return false;
    }

    private string? NameOf(string spec) => specs.FirstOrDefault(link => link.Name == spec)?.DirectiveName(spec);
}
