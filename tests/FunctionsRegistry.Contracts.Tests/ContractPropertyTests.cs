using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Contracts.Tests;

public class ContractPropertyTests
{
    private static readonly List<RandomContract> Contracts =
    [
        .. Effort.Seeds(150).Select(seed => new RandomContract(seed)),
    ];
    private static readonly List<RandomContract> Built = Contracts.FindAll(contract => contract.Built.Succeeded);

    [Fact]
    public void A_contract_that_fails_says_why_in_the_owners_terms()
    {
        Assert.InRange(Built.Count, Contracts.Count / 2, Contracts.Count - 1);
        Assert.All(Contracts.Except(Built), contract =>
        {
            Assert.NotEmpty(contract.Built.Errors);
            Assert.All(contract.Built.Errors, error => Assert.Matches("INACCESSIBLE", error.Code));
            Assert.All(contract.Built.Errors, error =>
                Assert.Matches("tag `|`@(public|expose|hide|admin|internal|beta)`|hideOperations", error.Message)
            );
        });
    }

    [Fact]
    public void A_contract_that_builds_holds_no_hidden_element_or_name() => Assert.All(Built, contract =>
        {
            ElementTable full = contract.Source.Table,
                listed = new(contract.Built.Schema!),
                executable = new(contract.Built.Executable!);
            var all = Enumerable
                .Range(0, full.Count)
                .Where(id => full.KindOf(full.OwnerOf(id)) == ElementKind.Type)
                .ToList();
            var missing = all.Where(id => listed.Find(full.CoordinateOf(id)) == ElementTable.None).ToList();
            var hiding = contract.Definition.Hiding().Concat(contract.Definition.ExcludeTags).ToHashSet();

            Assert.Equal(
                missing.Select(full.CoordinateOf),
                contract.Built.Hidden.Select(hidden => hidden.Coordinate).Where(coordinate => coordinate[0] != '@')
            );
            Assert.DoesNotContain(all, id =>
                full[id].Directives.Any(mark => hiding.Contains(mark.StringArgument("name") ?? mark.Name))
                && executable.Find(full.CoordinateOf(id)) != ElementTable.None
            );

            var visibleNames = Enumerable.Range(0, listed.Count).Select(id => listed[id].Name);
            var secrets = missing
                .Select(id => full[id].Name)
                .Except(visibleNames)
                .Concat(["tag", "public", "expose", "hide", "admin", "internal", "beta", "secret"])
                .ToHashSet();
            var served =
                SchemaPrinter.Print(listed.Schema) + Encoding.UTF8.GetString(IntrospectionWriter.ToJson(listed.Schema));
            Assert.DoesNotContain(Words.In(served).Select(word => served[word]), secrets.Contains);
        });

    /// <summary>
    /// graphql-js, executing on the contract itself, is the oracle for what the guard must make of the full server's
    /// answer.
    /// </summary>
    [Fact]
    public async Task An_operation_valid_on_a_contract_is_valid_on_the_full_schema_and_gets_the_contracts_answer()
    {
        var judged = await Node.CallAsync(
            "guard/judge-contracts.mjs",
            Built.Select(contract => new
            {
                contract.Seed,
                full = contract.FullSdl,
                listed = SchemaPrinter.Print(contract.Built.Schema!),
                executable = SchemaPrinter.Print(contract.Built.Executable!),
                count = 8,
            })
        );
        Assert.Empty(judged.AsArray().SelectMany(verdict => verdict!["faults"]!.AsArray()));

        var admitted = Built.Select((contract, i) => Admit(contract, judged[i]!["operations"]!.AsArray())).ToList();
        var answers = await Node.CallAsync(
            "guard/answer-as-upstream.mjs",
            Built.Select(
                (contract, i) =>
                    new
                    {
                        full = contract.FullSdl,
                        executable = SchemaPrinter.Print(contract.Built.Executable!),
                        requests = admitted[i].Select(request => JsonElement.Parse(request.UpstreamBody().Span)),
                    }
            )
        );

        Assert.InRange(admitted.Sum(requests => requests.Count), Built.Count * 3, int.MaxValue);
        foreach (var (i, j) in admitted.SelectMany((requests, i) => requests.Select((_, j) => (i, j))))
        {
            var (request, operation) = (admitted[i][j], judged[i]!["operations"]![j]!);
            var response = request.NeedsUpstream
                ? request.Complete(JsonSerializer.SerializeToUtf8Bytes(answers[i]![j]))!
                : request.CompleteLocally();
            var answer = JsonNode.Parse(response.Body.Span)!.AsObject();

            Assert.True(
                answer.ContainsKey("data") && operation["data"]?.ToJsonString() == answer["data"]?.ToJsonString(),
                $"Seed {Built[i].Seed}: {operation.ToJsonString()}\ngot {answer.ToJsonString()}"
            );
            Assert.DoesNotContain(
                HiddenNames.CandidatesIn(
                    string.Join(' ', answer["errors"]?.AsArray().Select(error => error!["message"]) ?? [])
                ),
                name => name.Length > 4 && request.Guard.View.HiddenNames.Contains(name)
            );
        }
    }

    /// <summary>The oracle has no notion of unlisted, so here the guard lists all that it executes.</summary>
    private static List<AdmittedRequest> Admit(RandomContract contract, JsonArray operations)
    {
        var view = ContractView.Load(ContractView.Of(contract.Built, contract.Definition).Save());
        var guard = new RequestGuard(view with { Listed = view.Executable });
        return
        [
            .. operations.Select(operation =>
            {
                var (request, refusal) = guard.Admit(
                    (string)operation!["query"]!,
                    new GraphQLRequest { Variables = JsonSerializer.SerializeToElement(operation["variables"]) },
                    GuardCaller.Anyone
                );
                return request
                    ?? throw new InvalidOperationException(
                        $"Seed {contract.Seed}: {operation["query"]} was refused: {Encoding.UTF8.GetString(refusal!.Body.Span)}"
                    );
            }),
        ];
    }
}
