using System.Text.Json;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Schema.Diagnostics;
using GraphQL;
using GraphQL.Resolvers;
using GraphQL.Types;
using GraphQL.Utilities;
using GraphQLParser;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>
/// Joins <c>hive.graphql</c> to its resolvers. A field that is not named here reads the property of its name.
/// </summary>
internal sealed class HiveSchema
{
    private const int LongestDocument = 64 * 1024;

    /// <summary>
    /// Room for every client's document and for introspection. An alias can repeat a whole workflow, so they are few.
    /// </summary>
    private static readonly OperationLimits Limits = new()
    {
        MaxDepth = 24,
        MaxSelections = 1000,
        MaxAliases = 10,
    };

    /// <summary>It heeds case, since one input has both <c>gitHub</c> and <c>github</c>.</summary>
    private static readonly JsonSerializerOptions InputJson = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
    };

    private readonly OperationValidator validator;

    public HiveSchema(IServiceProvider services)
    {
        using var file = new StreamReader(typeof(HiveSchema).Assembly.GetManifestResourceStream("hive.graphql")!);
        var sdl = file.ReadToEnd();
        var model = StoredSchema.Read(sdl);
        validator = new OperationValidator(new OperationSchema(model, MetaFields.Standard), Limits);

        var builder = new SchemaBuilder { IgnoreComments = true };
        BindRoots(builder.Types.For("Query"), builder.Types.For("Mutation"), services);
        Bind<WhoAmI>(builder, "resolvedPermissions", (source, context) =>
            source.Levels(context.GetArgument<bool>("includeAll"))
        );
        Bind<TokenInfo>(builder, "hasTargetScope", (source, context) =>
            source.Has(context.GetArgument<string>("scope"))
        );
        Bind<TokenInfo>(builder, "hasProjectScope", (source, context) =>
            source.Has(context.GetArgument<string>("scope"))
        );

        // A union's member is the record of the same name.
        foreach (var union in model.Types.Where(type => !type.UnionMembers.IsEmpty))
            builder.Types.For(union.Name).ResolveType = value =>
                (IObjectGraphType)Executable!.AllTypes[value.GetType().Name]!;

        Executable = builder.Build(sdl);
        Executable.FieldMiddleware.Use(next =>
            async context => HiveText.OfField(context.FieldDefinition.Name, await next(context))
        );
        Executable.Initialize();
    }

    public ISchema Executable { get; }

    /// <summary>Comes before GraphQL.NET's own validation, which bounds neither its work nor its depth.</summary>
    public ExecutionErrors Validate(string document)
    {
        if (document.Length > LongestDocument)
            return
            [
                new(
                    $"The document is longer than the limit of {LongestDocument} characters. Send schemas and documents as variables."
                )
                {
                    Code = DiagnosticCodes.LimitExceeded,
                },
            ];

        var errors = new ExecutionErrors();
        foreach (var fault in validator.Validate(document).Errors)
        {
            var error = new ExecutionError(fault.Message) { Code = fault.Code };
            if (fault is { Line: { } line, Column: { } column })
                error.AddLocation(new Location(line, column));
            errors.Add(error);
        }

        return errors;
    }

    private static void BindRoots(TypeConfig query, TypeConfig mutation, IServiceProvider services)
    {
        var tokens = ActivatorUtilities.CreateInstance<TokenResolvers>(services);
        var versions = ActivatorUtilities.CreateInstance<VersionResolvers>(services);
        var publishing = ActivatorUtilities.CreateInstance<PublishResolvers>(services);
        var checks = ActivatorUtilities.CreateInstance<CheckResolvers>(services);
        var apps = ActivatorUtilities.CreateInstance<AppResolvers>(services);

        BindRoot<VersionArguments>(query.FieldFor("whoAmI"), null, (call, _) =>
            Task.FromResult<object?>(new WhoAmI(call.Caller))
        );
        BindRoot<VersionArguments>(query.FieldFor("tokenInfo"), null, (call, _) => tokens.DescribeAsync(call));
        BindRoot<VersionArguments>(query.FieldFor("latestValidVersion"), HivePermission.Describe, versions.ServedAsync);
        BindRoot<VersionArguments>(
            query.FieldFor("schemaVersionByCommit"),
            HivePermission.Describe,
            versions.ByCommitAsync
        );
        BindRoot<ComposeInput>(mutation.FieldFor("schemaCompose"), HivePermission.Compose, versions.ComposeAsync);
        BindRoot<PublishInput>(mutation.FieldFor("schemaPublish"), HivePermission.Publish, publishing.PublishAsync);
        BindRoot<DeleteInput>(mutation.FieldFor("schemaDelete"), HivePermission.DeleteService, publishing.DeleteAsync);
        BindRoot<PushInput>(mutation.FieldFor("schemaPush"), HivePermission.Push, publishing.PushAsync);
        BindRoot<PromoteInput>(
            mutation.FieldFor("schemaVersionPromote"),
            HivePermission.Promote,
            publishing.PromoteAsync
        );
        BindRoot<CheckInput>(mutation.FieldFor("schemaCheck"), HivePermission.Check, checks.CheckAsync);
        BindRoot<ApproveInput>(
            mutation.FieldFor("approveFailedSchemaCheck"),
            HivePermission.Approve,
            checks.ApproveAsync
        );
        BindRoot<AppInput>(mutation.FieldFor("createAppDeployment"), HivePermission.CreateApp, apps.CreateAsync);
        BindRoot<AppInput>(
            mutation.FieldFor("addDocumentsToAppDeployment"),
            HivePermission.CreateApp,
            apps.UploadAsync
        );
        BindRoot<AppInput>(mutation.FieldFor("activateAppDeployment"), HivePermission.PublishApp, apps.ActivateAsync);
        BindRoot<AppInput>(mutation.FieldFor("retireAppDeployment"), HivePermission.RetireApp, apps.RetireAsync);
    }

    /// <typeparam name="TInput">The field's <c>input</c> or, if it has none, its arguments.</typeparam>
    /// <param name="permission">
    /// The workflows require it too. Here it is refused in the words that Hive's CLI looks for.
    /// </param>
    private static void BindRoot<TInput>(
        FieldConfig field,
        HivePermission? permission,
        Func<HiveCall, TInput, Task<object?>> resolve
    ) =>
        field.Resolver = new FuncFieldResolver<HiveCall, object?>(async context =>
        {
            var call = context.Source;
            permission?.RequireOf(call.Caller);
            var arguments = context.Arguments?.ToDictionary(argument => argument.Key, argument => argument.Value.Value)
                ?? [];
            var json = JsonSerializer.SerializeToUtf8Bytes(arguments.GetValueOrDefault("input", arguments));

            // Only the very same mutation is a retry, whatever else a client sends under one id.
            var key = string.IsNullOrEmpty(call.IdempotencyKey)
                ? null
                : $"{call.IdempotencyKey} {Content.HashOf(json)}";
            return await resolve(
                call with
                {
                    IdempotencyKey = key,
                },
                JsonSerializer.Deserialize<TInput>(json, InputJson)!
            );
        });

    private static void Bind<TSource>(
        SchemaBuilder builder,
        string field,
        Func<TSource, IResolveFieldContext, object> resolve
    ) =>
        builder.Types.For(typeof(TSource).Name).FieldFor(field).Resolver = new FuncFieldResolver<TSource, object>(
            context => resolve(context.Source, context)
        );
}
