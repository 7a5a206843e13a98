using System.Net;
using System.Net.Http.Json;
using FunctionsRegistry.AspNetCore.Tests.Servers;
using FunctionsRegistry.Contracts;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.AspNetCore.Tests;

public class ViewTests
{
    private static readonly SchemaView Public = new()
    {
        Profile = "public",
        Except = (element, _) => element.HasDirective("admin"),
    };

    [Fact]
    public async Task A_view_by_predicate_prints_as_the_contract_that_hides_the_same()
    {
        await using var app = await GraphQLNetServer.StartAsync(guard => guard.SelectView = _ => Public);
        var guard = app.Services.GetRequiredService<GraphQLGuard>();

        var sdl = await guard.PrintAsync(Public);

        Assert.Equal(
            await guard.PrintAsync(SchemaView.FromContract(new ContractDefinition { HideDirectives = ["admin"] })),
            sdl
        );
        Assert.Contains("search(filter: Filter, state: State): String", sdl, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "LabRat",
            (await app.Client.AskAsync("{ broken pet { __typename } }")).Body,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Only_sees_metadata_and_hides_what_is_left_unreachable()
    {
        var view = new SchemaView
        {
            Only = (element, _) => element.Kind != SchemaElementKind.Field || element.Metadata.ContainsKey("tier"),
        };
        await using var app = await GraphQLNetServer.StartAsync(guard =>
            guard.SetMetadata("Query.name", "tier", 1).SelectView = _ => view
        );

        Assert.Equal(
            "type Query {\n  name: String\n}\n",
            await app.Services.GetRequiredService<GraphQLGuard>().PrintAsync(view)
        );
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 4)]
    public async Task Predicates_see_the_request_and_run_once_for_a_profile(bool hasProfile, int runs)
    {
        var asked = 0;
        await using var app = await GraphQLNetServer.StartAsync(guard =>
            guard.SelectView = context => new SchemaView
            {
                Profile = hasProfile ? RoleOf(context) : null,
                Except = (element, request) =>
                    element.Coordinate == "Query.salary" && ++asked > 0 && RoleOf(request) != "boss",
            }
        );

        foreach (var role in new[] { "boss", "guest", "boss", "guest" })
            Assert.Equal(role == "boss", (await AskAsAsync(app, role, "{ salary }")).Body == "{'data':{'salary':9}}");
        Assert.Equal(runs, asked);
    }

    [Fact]
    public async Task Accessible_is_asked_on_every_request_and_has_its_own_error()
    {
        await using var app = await GraphQLNetServer.StartAsync(guard =>
            guard.SelectView = _ => new SchemaView
            {
                Accessible = (element, request) =>
                    RoleOf(request) == "boss" || !element.Directives.Any(directive => directive.Name == "admin"),
                RefusalMessage = (elements, request) =>
                    $"A {RoleOf(request)} cannot use {string.Join(" or ", elements)}.",
            }
        );
        const string Query = "{ name salary search(includeDead: true) }";

        Assert.Equal("{'data':{'name':'Zoo','salary':9,'search':''}}", (await AskAsAsync(app, "boss", Query)).Body);
        Assert.StartsWith(
            "{'errors':[{'message':'A guest cannot use Query.salary or Query.search(includeDead:).'",
            (await AskAsAsync(app, "guest", Query)).Body,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_view_can_take_persisted_documents_only_and_still_validates_them()
    {
        await using var app = await GraphQLNetServer.StartAsync(guard =>
        {
            guard.SelectView = _ => Public with { PersistedDocumentsOnly = true };
            guard.FindPersistedDocument = (id, _) =>
                new(
                    id switch
                    {
                        "app~1~name" => "{ name }",
                        "app~1~pay" => "{ salary }",
                        _ => null,
                    }
                );
        });

        Assert.Equal("{'data':{'name':'Zoo'}}", (await app.Client.PostJsonAsync("{'documentId':'app~1~name'}")).Body);
        Assert.Equal(
            "{'data':{'name':'Zoo'}}",
            (await app.Client.CallAsync(HttpMethod.Get, "?documentId=app~1~name")).Body
        );
        Assert.Equal(
            "{'data':{'name':'Zoo'}}",
            (await app.Client.PostJsonAsync("{'extensions':{'persistedQuery':{'sha256Hash':'app~1~name'}}}")).Body
        );
        Assert.Equal(
            await app.Client.PostJsonAsync("{'documentId':'app~1~other'}"),
            await app.Client.PostJsonAsync("{'documentId':'app~1~pay'}")
        );
        Assert.Contains(
            "PERSISTED_DOCUMENT_NOT_FOUND",
            (await app.Client.PostJsonAsync("{'documentId':'app~1~other'}")).Body,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "PERSISTED_DOCUMENT_REQUIRED",
            (await app.Client.AskAsync("{ name }")).Body,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_narrowed_copy_of_the_unguarded_view_is_guarded()
    {
        await using var app = await GraphQLNetServer.StartAsync(guard =>
            guard.SelectView = _ => SchemaView.Unguarded with { Introspection = new() { Schema = false } }
        );

        Assert.Contains(
            "no field `__schema`",
            (await app.Client.AskAsync("{ __schema { description } }")).Body,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("a misspelt mark", "marks are on nothing")]
    [InlineData("misplaced metadata", "`Query.slary`, which the schema does not have")]
    [InlineData("nothing left", "A schema needs its query root")]
    public async Task A_view_that_cannot_be_built_refuses_requests_and_tells_only_the_owner(string fault, string cause)
    {
        var view =
            fault == "nothing left"
                ? new SchemaView { Only = (_, _) => false }
                : SchemaView.FromContract(
                    new ContractDefinition { HideDirectives = [fault == "a misspelt mark" ? "amdin" : "admin"] }
                );
        await using var app = await GraphQLNetServer.StartAsync(guard =>
            guard.SetMetadata(fault == "misplaced metadata" ? "Query.slary" : "Query", "a", 1).SelectView = _ => view
        );

        Assert.Equal(
            new(
                HttpStatusCode.ServiceUnavailable,
                "{'errors':[{'message':'The schema is not available. The server's log says why.','extensions':{'code':'VIEW_UNAVAILABLE'}}]}"
            ),
            await app.Client.AskAsync("{ salary }")
        );
        var error = await Assert.ThrowsAnyAsync<InvalidOperationException>(() =>
            app.Services.GetRequiredService<GraphQLGuard>().PrintAsync(view)
        );
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_guard_without_a_choice_of_view_does_not_start() =>
        Assert.Contains(
            "SelectView",
            (await Assert.ThrowsAsync<OptionsValidationException>(() => GraphQLNetServer.StartAsync(_ => { }))).Message,
            StringComparison.Ordinal
        );

    private static string RoleOf(HttpContext context) => context.Request.Headers["X-Role"].ToString();

    private static Task<GraphQLAnswer> AskAsAsync(TestApp app, string role, string query) =>
        app.Client.CallAsync(HttpMethod.Post, "", JsonContent.Create(new { query }), ("X-Role", role));
}
