using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <summary>Decides where gateways reach each service after a promotion.</summary>
/// <param name="given">By service. These win over the policy.</param>
/// <param name="isRollback">The version is the target's own, and so are its URLs.</param>
internal sealed class PromotedUrls(ImmutableDictionary<string, string> given, bool isRollback)
{
    public static PromotedUrls Read(ImmutableDictionary<string, string?>? urls, Draft promoted, bool isRollback)
    {
        var given = ImmutableDictionary.CreateBuilder<string, string>();
        foreach (var (name, url) in urls ?? [])
        {
            var service = Names.Service(name);
            if (!promoted.Services.ContainsKey(service))
                throw Refusal.InvalidField(
                    $"`urls` names `{service}`, which is not a service of that version. Check the name."
                );
            if (!given.TryAdd(service, Submission.ValidUrl(url ?? "")))
                throw Refusal.InvalidField(
                    $"`urls` names `{service}` twice. Give it once; names are compared in lower case."
                );
        }

        return new PromotedUrls(given.ToImmutable(), isRollback);
    }

    /// <summary>The promoted services that have no URL to keep, and may not bring their own.</summary>
    public static List<ServiceRecord> Missing(
        IEnumerable<ServiceRecord> promoted,
        IEnumerable<ServiceRecord> present,
        Policy policy,
        bool isRollback
    ) =>
        Keeps(policy, isRollback)
            ?
            [
                .. promoted
                    .Where(service => service.Name.Length > 0)
                    .ExceptBy(present.Select(service => service.Name), service => service.Name),
            ]
            : [];

    /// <returns>The destination with the promoted services in place of its own.</returns>
    public Draft Apply(Draft promoted, Draft destination)
    {
        var keeps = Keeps(destination.Policy, isRollback);
        var services = promoted.Services.Values.Select(service => service.WithUrl(UrlOf(service))).ToList();
        var missing = services.FindAll(service => keeps && service.Name.Length > 0 && service.Url is null);
        if (missing.Count > 0)
        {
            var names = string.Join(", ", missing.Select(service => $"`{service.Name}`"));
            throw Refusal.BadRequest(
                "MISSING_PROMOTION_URL",
                $"This target keeps its own URLs, and has none for {names}. Say where its gateways reach each, in `urls` or with `fnreg promote --url {missing[0].Name}=URL`."
            );
        }

        return services.Aggregate(destination with { Services = Draft.Empty.Services }, (draft, service) =>
            draft.With(service)
        );

        string? UrlOf(Service service) =>
            given.GetValueOrDefault(service.Name)
            ?? (keeps ? destination.Services.GetValueOrDefault(service.Name)?.Url : service.Url);
    }

    private static bool Keeps(Policy policy, bool isRollback) =>
        policy.PromotionUrls == PromotionUrls.Keep && !isRollback;
}
