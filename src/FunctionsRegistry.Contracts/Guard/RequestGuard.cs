using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Guard.Introspection;
using FunctionsRegistry.Contracts.Guard.Planning;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;

namespace FunctionsRegistry.Contracts.Guard;

/// <summary>What the guard is told about whoever sent a request.</summary>
internal sealed record GuardCaller
{
    public static readonly GuardCaller Anyone = new();

    /// <summary>Restricts more than the view does. Asked about each element that the request may use.</summary>
    public Func<ElementHandle, bool>? MayUse { get; init; }

    /// <summary>Words the refusal of restricted elements.</summary>
    public Func<IReadOnlyList<ElementHandle>, string>? DescribeRefusal { get; init; }

    /// <summary>Handed to the resolvers of custom introspection.</summary>
    public object? State { get; init; }
}

/// <summary>
/// Enforces one view on requests. Make one for a view and keep it: it is safe to share between threads, and remembers
/// operations.
/// </summary>
internal sealed class RequestGuard
{
    /// <summary>In characters of operation text. A plan takes some tens of bytes for each.</summary>
    public const int CacheCapacity = 1_000_000;

    /// <summary>
    /// Also for a document that is not valid in this view: the caller has not seen its text, so its errors would name
    /// what is hidden.
    /// </summary>
    public static readonly GuardResponse NoSuchDocument = GuardResponse.Refusal(
        GuardOutcome.Invalid,
        GuardCodes.PersistedDocumentNotFound,
        "No active persisted document for this schema has this id."
    );

    private const int WeightOfAnyPlan = 200;

    private readonly OperationValidator validator;
    private readonly HashSet<int> restricted;
    private readonly HashSet<int> partlyHidden;
    private readonly BoundedCache<(string Query, string? OperationName), OperationPlan> plans = new(CacheCapacity);
    private readonly Lazy<IntrospectionSource> introspection;
    private readonly Lazy<HiddenNames> hiddenNames;

    public RequestGuard(ContractView view, OperationLimits? limits = null, CustomIntrospection? custom = null)
    {
        View = view;
        Limits = limits ?? OperationLimits.Default;
        custom ??= CustomIntrospection.None;

        var meta = custom.MetaFieldsFor(view.Introspection);
        Schema = new OperationSchema(view.Executable, meta);
        validator = new OperationValidator(Schema, Limits);
        restricted = [.. view.Restricted.Select(Schema.Table.Find).Where(id => id != ElementTable.None)];
        partlyHidden = [.. view.PartlyHiddenTypes.Select(Schema.Table.FindType)];
        introspection = new(() =>
            new IntrospectionSource(
                view.Listed == view.Executable ? Schema : new OperationSchema(view.Listed, meta),
                custom
            )
        );
        hiddenNames = new(() => new HiddenNames(view));
    }

    public ContractView View { get; }

    public OperationLimits Limits { get; }

    public OperationSchema Schema { get; }

    public IntrospectionSource Introspection => introspection.Value;

    public HiddenNames HiddenNames => hiddenNames.Value;

    public int CacheWeight => plans.Weight;

    /// <summary>Whether a value of this type may be an object that the view lacks.</summary>
    public bool IsPartlyHidden(int type) => partlyHidden.Contains(type);

    /// <param name="query">The request's own text, or that of its persisted document.</param>
    /// <returns>The request, ready to run; or else the answer that refuses it.</returns>
    public (AdmittedRequest? Admitted, GuardResponse? Refusal) Admit(
        string query,
        GraphQLRequest request,
        GuardCaller caller
    )
    {
        if (!plans.TryGet((query, request.OperationName), out var plan))
        {
            var parsed = OperationParser.Parse(query, Limits);
            var valid = parsed.Then(validator.Validate);
            if (!valid.Succeeded)
                return (
                    null,
                    request.DocumentId is not null
                        ? NoSuchDocument
                        : GuardResponse.Refusal(
                            parsed.Succeeded ? GuardCodes.ValidationFailed : GuardCodes.ParseFailed,
                            valid.Errors
                        )
                );
            var planned = OperationPlan.For(Schema, valid.Value, request.OperationName);
            if (!planned.Succeeded)
                return (null, GuardResponse.Refusal(planned.Errors[0].Code, planned.Errors));
            plan = plans.Add((query, request.OperationName), planned.Value, query.Length + WeightOfAnyPlan);
        }

        var variables = VariableValues.Coerce(Schema, plan.Variables, request.Variables, plan.NeverNull);
        if (!variables.Succeeded)
            return (null, GuardResponse.Refusal(GuardCodes.BadUserInput, variables.Errors));
        return RefuseRestricted(plan, variables.Value, caller) is { } refusal
            ? (null, refusal)
            : (new AdmittedRequest(this, plan, variables.Value, caller), null);
    }

    private GuardResponse? RefuseRestricted(OperationPlan plan, VariableValues variables, GuardCaller caller)
    {
        if (restricted.Count == 0 && caller.MayUse is null)
            return null;

        var refused = plan
            .Touched.Union(ElementReach.Of(Schema, variables.Elements))
            .Where(id => restricted.Contains(id) || caller.MayUse?.Invoke(new ElementHandle(Schema.Table, id)) == false)
            .Order()
            .Select(id => new ElementHandle(Schema.Table, id))
            .ToList();
        if (refused.Count == 0)
            return null;

        var message = caller.DescribeRefusal?.Invoke(refused) ?? DescribeRefusal(refused);
        var error = GuardResponse.Error(GuardCodes.Restricted, message);
        error["extensions"]!["coordinates"] = new JsonArray([
            .. refused.Select(element => (JsonNode)element.Coordinate),
        ]);
        return GuardResponse.Refusal(GuardOutcome.Forbidden, [error]);
    }

    private string DescribeRefusal(List<ElementHandle> refused)
    {
        var coordinates = string.Join(", ", refused.Select(element => $"`{element.Coordinate}`"));
        return $"This operation uses what is restricted: {coordinates}. {View.RestrictedMessage}".TrimEnd();
    }
}
