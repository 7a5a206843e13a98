using System.Net.Http.Headers;
using System.Text;
using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Syntax;
using GraphQL;
using HotChocolate.Execution;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.AspNetCore.Tests.Servers;

/// <summary>A real server for the zoo's schema, behind a guard that hides what is <c>@admin</c>.</summary>
public abstract class GuardedServer : IAsyncLifetime
{
    /// <summary>A request with this header is the owner's own, and is not guarded.</summary>
    public static readonly (string, string) Staff = ("X-Staff", "yes");

    protected static readonly ContractDefinition Contract = new() { HideDirectives = ["admin"] };

    public TestApp App { get; private set; } = null!;

    public async Task InitializeAsync() => App = await StartAsync();

    public virtual async Task DisposeAsync() => await App.DisposeAsync();

    protected static SchemaView SelectView(HttpContext context) =>
        context.Request.Headers.ContainsKey(Staff.Item1) ? SchemaView.Unguarded : SchemaView.FromContract(Contract);

    protected abstract Task<TestApp> StartAsync();
}

/// <summary>The endpoint that the hosted routes use, in front of a server in another process.</summary>
public sealed class GraphQLJsServer : GuardedServer
{
    private static readonly HttpClient Upstream = new();

    public Zoo Zoo { get; private set; } = null!;

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Zoo.Dispose();
    }

    protected override async Task<TestApp> StartAsync()
    {
        Zoo = await Zoo.StartAsync();
        var source = SchemaParser.Parse(Zoo.Sdl).Then(document => ContractSource.ForSingle(document)).Value!;
        var endpoint = new GuardEndpoint(
            new RequestGuard(ContractView.Of(ContractEngine.Build(source, Contract), Contract))
        )
        {
            SendAsync = SendAsync,
        };
        return await TestApp.StartAsync(
            _ => { },
            app =>
                app.Run(async context =>
                {
                    if (SelectView(context).IsUnguarded)
                        await context.Response.Body.WriteAsync(
                            (
                                await SendAsync(
                                    Encoding.UTF8.GetBytes(
                                        await new StreamReader(context.Request.Body).ReadToEndAsync()
                                    )
                                )
                            ).Body
                        );
                    else
                        await (await endpoint.HandleAsync(context.Request)).ExecuteAsync(context);
                })
        );
    }

    private async Task<UpstreamAnswer> SendAsync(ReadOnlyMemory<byte> body)
    {
        using var content = new ReadOnlyMemoryContent(body)
        {
            Headers = { ContentType = new MediaTypeHeaderValue("application/json") },
        };
        using var response = await Upstream.PostAsync(Zoo.Url, content);
        return new UpstreamAnswer((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync());
    }
}

public sealed class HotChocolateServer : GuardedServer
{
    protected override Task<TestApp> StartAsync() =>
        TestApp.StartAsync(
            services =>
            {
                services
                    .AddGraphQLServer(disableDefaultSecurity: true)
                    .AddDocumentFromString(Zoo.Sdl)
                    .BindRuntimeType<ZooData.Query>("Query")
                    .BindRuntimeType<ZooData.Mutation>("Mutation")
                    .BindRuntimeType<ZooData.Cat>("Cat")
                    .BindRuntimeType<ZooData.LabRat>("LabRat")
                    .BindRuntimeType<ZooData.Filter>("Filter")
                    .BindRuntimeType<ZooData.State>("State")
                    .ModifyRequestOptions(options => options.IncludeExceptionDetails = true);
                services.AddGraphQLGuard(guard =>
                {
                    guard.Schema = async provider =>
                        (
                            await provider.GetRequiredService<IRequestExecutorProvider>().GetExecutorAsync()
                        ).Schema.ToString();
                    guard.SelectView = SelectView;
                });
            },
            app =>
            {
                app.UseGraphQLGuard();
                app.MapGraphQLHttp();
                app.MapGraphQLSchema("/graphql/sdl");
            }
        );
}

public sealed class GraphQLNetServer : GuardedServer
{
    public static Task<TestApp> StartAsync(
        Action<GuardOptions> configure,
        Action<IServiceCollection>? register = null
    ) =>
        TestApp.StartAsync(
            services =>
            {
                var schema = GraphQL.Types.Schema.For(Zoo.Sdl, builder =>
                {
                    builder.Types.Include<ZooData.Query>("Query");
                    builder.Types.Include<ZooData.Mutation>("Mutation");
                    builder.Types.For("Cat").IsTypeOf<ZooData.Cat>();
                    builder.Types.For("LabRat").IsTypeOf<ZooData.LabRat>();
                });
                services
                    .AddSingleton<ZooData.Query>()
                    .AddSingleton<ZooData.Mutation>()
                    .AddGraphQL(server =>
                        server
                            .AddSchema(schema)
                            .AddSystemTextJson()
                            .AddErrorInfoProvider(errors => errors.ExposeExceptionDetails = true)
                    );
                services.AddGraphQLGuard(guard =>
                {
                    guard.Schema = _ => Task.FromResult(Zoo.Sdl);
                    configure(guard);
                });
                register?.Invoke(services);
            },
            app => app.UseGraphQLGuard().UseGraphQL()
        );

    protected override Task<TestApp> StartAsync() => StartAsync(guard => guard.SelectView = SelectView);
}
