using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Validation;
using static FunctionsRegistry.Contracts.Operations.Validation.DocumentContext;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>Everything that one definition names exists, and fits where it stands.</summary>
/// <remarks>No message suggests another name, or says anything that the schema given does not.</remarks>
internal sealed class SelectionRules(DocumentContext context, DefinitionFacts facts)
{
    private const int None = ElementTable.None;

    private readonly OperationSchema schema = context.Schema;
    private readonly ElementTable table = context.Schema.Table;
    private readonly ValueRules values = new(context, facts);

    public static void Check(DocumentContext context)
    {
        foreach (var operation in context.Document.Operations)
            new SelectionRules(context, context.Facts[operation]).CheckOperation(operation);
        foreach (var fragment in context.Document.Fragments)
            new SelectionRules(context, context.Facts[fragment]).CheckFragment(fragment);
    }

    private void CheckOperation(Operation operation)
    {
        foreach (var repeated in Repeats.In(operation.Variables, static variable => variable.Name))
            context.Report(repeated.Position, $"The variable {Quote($"${repeated.Name}")} is defined twice.");
        foreach (var variable in operation.Variables)
            CheckVariable(variable);

        CheckDirectives(
            operation.Directives,
            operation.Type switch
            {
                OperationType.Query => DirectiveLocations.Query,
                OperationType.Mutation => DirectiveLocations.Mutation,
                _ => DirectiveLocations.Subscription,
            }
        );

        var root = table.Root(operation.Type);
        if (root == None)
            context.Report(operation.Position, $"The schema has no {operation.Type.Keyword()} operations.");
        else
            CheckSelections(operation, root);

        if (root != None && operation.Type == OperationType.Subscription && HasForbiddenRootFields(operation))
        {
            context.Report(
                operation.Position,
                "A subscription selects exactly one root field, which cannot be an introspection field."
            );
        }
    }

    private void CheckVariable(InputValueDefinition variable)
    {
        CheckDirectives(variable.Directives, DirectiveLocations.VariableDefinition);
        if (FindType(variable.Type.Name, variable.Position) is not None and var type && !schema.Type(type).IsInput)
            context.Report(
                variable.Position,
                $"The variable {Quote($"${variable.Name}")} cannot have the type `{variable.Type}`, "
                    + "which is not for input."
            );
        else if (
            table.FindType(variable.Type.Name) != None
            && variable.DefaultValue is not null
            && values.FindFault(variable.DefaultValue, variable.Type, variable.Position) is { } fault
        )
            context.Report(variable.Position, $"The default of {Quote($"${variable.Name}")} is invalid: {fault}.");
    }

    private void CheckFragment(Fragment fragment)
    {
        CheckDirectives(fragment.Directives, DirectiveLocations.FragmentDefinition);
        if (FindCondition(fragment.TypeCondition, fragment.Position) is not None and var type)
            CheckSelections(fragment, type);
    }

    private void CheckSelections(SyntaxNode node, int parent)
    {
        foreach (var selection in node.Selections)
        {
            if (context.Errors.IsFull)
                return;

            if (selection is FieldSelection field)
            {
                CheckDirectives(field.Directives, DirectiveLocations.Field);
                CheckField(field, parent);
            }
            else if (selection is FragmentSpread spread)
            {
                CheckDirectives(spread.Directives, DirectiveLocations.FragmentSpread);
                CheckOverlap(table.FindType(context.Fragments[spread.Name].TypeCondition), parent, spread.Position);
            }
            else
            {
                CheckDirectives(selection.Directives, DirectiveLocations.InlineFragment);
                var type = ((InlineFragment)selection).TypeCondition is { } condition
                    ? FindCondition(condition, selection.Position)
                    : parent;
                CheckOverlap(type, parent, selection.Position);
                if (type != None)
                    CheckSelections(selection, type);
            }
        }
    }

    private void CheckField(FieldSelection field, int parent)
    {
        var id = schema.FindField(parent, field.Name);
        if (id == None)
        {
            context.Report(field.Position, $"The type `{table[parent].Name}` has no field {Quote(field.Name)}.");
            return;
        }

        facts.Elements.Add(id);
        var isIntrospection = MetaFields.IsMeta(field.Name) || MetaFields.IsMeta(table[parent].Name);
        if (FindFault(field.Arguments, id, field.Position, isForGuard: isIntrospection) is { } fault)
            context.Report(
                field.Position,
                $"The arguments of `{table[parent].Name}.{field.Name}` are invalid: {fault}."
            );

        var type = table.TypeOf(id);
        if (schema.Type(type).IsLeaf != field.Selections.IsEmpty)
            context.Report(
                field.Position,
                $"`{field.Name}` returns `{schema.Field(id).Type}`, "
                    + $"{(field.Selections.IsEmpty ? "so select some of its fields" : "which has no fields to select")}."
            );
        else
            CheckSelections(field, type);
    }

    private void CheckDirectives(ImmutableArray<Directive> directives, DirectiveLocations location)
    {
        HashSet<int>? seen = directives.Length > 1 ? [] : null;
        foreach (var directive in directives)
        {
            if (context.Errors.IsFull)
                return;

            var id = table.FindDirective(directive.Name);
            var definition = id == None ? null : (DirectiveDefinition)table[id];
            if (definition is null)
                context.Report(directive.Position, $"The schema has no directive {Quote($"@{directive.Name}")}.");
            else if ((definition.Locations & location) == 0)
                context.Report(
                    directive.Position,
                    $"`@{directive.Name}` cannot stand at the location {location.Names().Single()}."
                );
            else if (!definition.IsRepeatable && seen?.Add(id) == false)
                context.Report(directive.Position, $"`@{directive.Name}` is not repeatable, and stands here twice.");
            else if (FindFault(directive.Arguments, id, directive.Position, IsRunByGuard(directive)) is { } fault)
                context.Report(directive.Position, $"The arguments of `@{directive.Name}` are invalid: {fault}.");
            else
                facts.Elements.Add(id);
        }
    }

    private string? FindFault(ImmutableArray<NamedValue> arguments, int owner, SourcePosition position, bool isForGuard)
    {
        var earlier = facts.Variables.Count;
        var fault = values.FindFault(arguments, owner, position);
        for (var i = earlier; isForGuard && i < facts.Variables.Count; i++)
            if (facts.Variables[i] is { Expected.IsNonNull: true } use)
                facts.NeverNull.Add(use.Name);
        return fault;
    }

    private void CheckOverlap(int condition, int parent, SourcePosition position)
    {
        if (condition != None && IsComposite(condition) && !schema.Overlap(condition, parent))
            context.Report(
                position,
                $"A fragment on `{table[condition].Name}` can never apply inside `{table[parent].Name}`."
            );
    }

    private int FindCondition(string name, SourcePosition position)
    {
        var type = FindType(name, position);
        if (type != None && !IsComposite(type))
        {
            context.Report(
                position,
                $"A fragment cannot be on `{name}`, which is {schema.Type(type).Kind.WithArticle()}."
            );
            return None;
        }

        if (type != None)
            facts.Elements.Add(type);
        return type;
    }

    private int FindType(string name, SourcePosition position)
    {
        var type = table.FindType(name);
        if (type == None)
            context.Report(position, $"The schema has no type {Quote(name)}.");
        return type;
    }

    private bool IsComposite(int type) => schema.Type(type) is { HasFields: true } or { IsAbstract: true };

    private bool HasForbiddenRootFields(Operation subscription)
    {
        var fields = subscription.FieldsIn(context.Fragments).DistinctBy(field => field.Key).ToList();
        return fields.Count > 1 || fields.Exists(field => MetaFields.IsMeta(field.Name));
    }

    private static bool IsRunByGuard(Directive directive) => directive.Name is "skip" or "include";
}
