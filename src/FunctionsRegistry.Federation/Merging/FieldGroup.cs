using System.Collections.ObjectModel;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Every subgraph's declaration of one field of an object or interface.</summary>
/// <param name="first">Null for a field that an object has only from an <c>@interfaceObject</c>.</param>
internal sealed class FieldGroup(TypeGroup parent, string name, SubgraphField? first)
{
    private List<SubgraphField>? declarations;
    private List<SubgraphField>? inherited;
    private List<SubgraphField>? definers;
    private IReadOnlyList<MemberGroup<InputValueDefinition>>? arguments;
    private IReadOnlyDictionary<string, SubgraphField>? overriders;

    public TypeGroup Parent => parent;

    public string Name => name;

    public string Coordinate => $"{parent.Name}.{name}";

    public List<SubgraphField> Declarations => declarations ??= first is null ? [] : [first];

    /// <summary>The same field on each <c>@interfaceObject</c> that stands for this object.</summary>
    public IReadOnlyList<SubgraphField> Inherited => inherited ?? (IReadOnlyList<SubgraphField>)[];

    /// <summary>
    /// What the field is merged from: an object that does not declare it has it from an <c>@interfaceObject</c>.
    /// </summary>
    public List<SubgraphField> Sources => Declarations.Count > 0 ? Declarations : inherited!;

    /// <summary>The sources that decide its arguments: those that are not external, as long as there are any.</summary>
    public List<SubgraphField> Definers =>
        definers ??=
            Sources.Exists(static declared => declared.IsExternal)
            && Sources.Exists(static declared => !declared.IsExternal)
                ? Sources.FindAll(static declared => !declared.IsExternal)
                : Sources;

    /// <summary>The sources that decide its type. Federation 1 lets an external field make it nullable.</summary>
    public List<SubgraphField> TypeSources =>
        field ??= Sources.Exists(MayLoosenType) && Definers != Sources ? WithLooseningExternals() : Definers;

    /// <summary>The declared type that covers all the others; null when none does.</summary>
    public TypeReference? Type => field ??= TypeMerging.Widest(TypeSources, parent.Graph);

    public IReadOnlyList<MemberGroup<InputValueDefinition>> Arguments =>
        arguments ??= MemberGroups.Of(Definers, static declared => ((FieldDefinition)declared).Arguments);

    /// <summary>
    /// Its declaration, if it has only one and that needs no other subgraph. Most fields are like this, and have
    /// nothing to agree on.
    /// </summary>
    public SubgraphField? Alone =>
        inherited is null
        && declarations is null or [_]
        && first is { IsExternal: false, Requires: null, ContextArguments.Length: 0 }
            ? first
            : null;

    /// <summary>Whether only Federation 1's idle external fields declare it.</summary>
    public bool IsLeftOut => Alone is null && Sources.TrueForAll(static declared => declared.IsIdleExternal);

    /// <summary>
    /// The declarations whose access requirements apply: an interface's field asks for all that its implementations do.
    /// </summary>
    public IEnumerable<IDeclaration> AccessSources =>
        Declarations
            .Concat(Inherited)
            .Concat(
                parent.Implementers.SelectMany(implementer =>
                    implementer.FindField(name) is { } own ? own.Declarations.Concat(own.Inherited) : []
                )
            );

    public void Inherit(SubgraphField field) => (inherited ??= []).Add(field);

    /// <summary>The declaration that takes the field from this one with <c>@override</c>, if any does.</summary>
    public SubgraphField? OverriderOf(SubgraphField field)
    {
        if (Declarations.Count == 1 || field.IsExternal)
            return null;

        overriders ??= Declarations.Exists(static other => other.Override is not null)
            ? Declarations
                .Where(other => other.OverrideSource is not null)
                .DistinctBy(other => other.OverrideSource)
                .ToDictionary(other => other.OverrideSource!)
            : ReadOnlyDictionary<string, SubgraphField>.Empty;
        return overriders.GetValueOrDefault(field.Subgraph.Name);
    }

    /// <summary>The declaration that this one takes the field from, if there is one.</summary>
    public SubgraphField? OverriddenBy(SubgraphField field) =>
        field.OverrideSource is { } source ? ResolverIn(source) : null;

    /// <summary>Whether clients pass the argument: every subgraph takes it, and none fills it from a context.</summary>
    public static bool Keeps(MemberGroup<InputValueDefinition> argument) =>
        argument.IsEverywhere && !argument.Declarations.Exists(IsContextual);

    public static bool IsContextual(Declared<InputValueDefinition> argument) =>
        argument.Subgraph.Dialect.Applies(argument.Definition, FederationSpec.FromContext);

    private static bool MayLoosenType(SubgraphField declared) =>
        declared.IsExternal && declared.Subgraph.Dialect.IsFederation1;

    private List<SubgraphField> WithLooseningExternals()
    {
        var names = Definers.Select(definer => definer.Definition.Type.Name).ToHashSet();
        return Sources.FindAll(declared =>
            !declared.IsExternal
            || (MayLoosenType(declared) && (declared.IsIdleExternal || names.Contains(declared.Definition.Type.Name)))
        );
    }

    private SubgraphField? ResolverIn(string service) =>
        Declarations.Find(declared => declared.Subgraph.Name == service && !declared.IsExternal);
}
