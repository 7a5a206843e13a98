using System.CommandLine;
using System.Globalization;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Management;

internal static class TokenCommands
{
    public static Command Registry() =>
        new Command("token", "Create, list and revoke the tokens that call a target's API.")
        {
            CreateRegistryToken(),
            List("tokens", ("Permissions", "permissions"), ("Services", "services")),
            Revoke("tokens"),
        }.WithTarget();

    public static Command Cdn() =>
        new Command("cdn-token", "Create, list and revoke the tokens with which gateways and partners read artifacts.")
        {
            CreateCdnToken(),
            List(
                "cdn-tokens",
                ("Contract", "contract"),
                ("Contract deleted", "contractDeleted"),
                ("Gateway", "gateway")
            ),
            Revoke("cdn-tokens"),
        }.WithTarget();

    private static Command CreateRegistryToken()
    {
        var (alias, expires) = (AliasArgument(), ExpiresOption());
        var permissions = CommonOptions.List(
            "--permission",
            "read|check|approve|publish|manage|usage",
            "What it may do. None implies another."
        );
        var services = CommonOptions.List("--service", "NAME", "Limit it to these services.");
        permissions.Required = true;

        return new Command("create", "Create a token, and print it this once.")
        {
            alias,
            permissions,
            services,
            expires,
        }.Runs(async run =>
            Print(
                run,
                await run.Registry.PostAsync(
                    $"{run.Target.Path}/tokens",
                    new RegistryTokenRequest(
                        run.Get(alias),
                        [.. run.Choices<Permission>(permissions)],
                        run.Items(services) is [_, ..] names ? [.. names] : null,
                        Expiry(run, expires)
                    )
                )
            )
        );
    }

    private static Command CreateCdnToken()
    {
        var (alias, expires) = (AliasArgument(), ExpiresOption());
        var contract = new Option<string?>("--contract")
        {
            Description = "Open this contract only. Without it, the token reads the full graph.",
            HelpName = "NAME",
        };
        var gateway = new Option<bool?>("--gateway")
        {
            Description = "Also open the contract's supergraph, which names hidden fields.",
        };

        return new Command("create", "Create a token, and print it this once.")
        {
            alias,
            contract,
            gateway,
            expires,
        }.Runs(async run =>
        {
            // An unset shell variable must not turn a partner's token into one for the full graph.
            var name = run.Get(contract) is { } given ? Names.Contract(given) : null;
            var token = await run.Registry.PostAsync(
                $"{run.Target.Path}/cdn-tokens",
                new CdnTokenRequest(run.Get(alias), name, run.Get(gateway), Expiry(run, expires))
            );
            if (run.Get(gateway) is true)
                run.Terminal.Note(
                    $"It also opens the supergraph, which names hidden fields, so give it only to your own gateway. Its CDN endpoint is {token["cdnUrl"]}"
                );
            run.Terminal.Note(
                $"It reads {(name is null ? "the full graph" : $"the contract `{name}`")} at {token["cdnUrl"]}/sdl, in the header X-Hive-CDN-Key."
            );
            return Print(run, token);
        });
    }

    private static Command List(string route, params (string, string)[] scope) =>
        new Command("list", "List the tokens, without their secrets.").Runs(async run =>
            run.Terminal.List(
                await run.Registry.ListAsync($"{run.Target.Path}/{route}"),
                "There is no token yet.",
                [
                    ("Id", "id"),
                    ("Alias", "alias"),
                    .. scope,
                    ("Ends in", "lastCharacters"),
                    ("Created", "createdAt"),
                    ("Expires", "expiresAt"),
                ]
            )
        );

    private static Command Revoke(string route)
    {
        var token = new Argument<string>("token") { Description = "Its id, or its alias if no other has the same." };
        return new Command("revoke", "Revoke a token.") { token }.Runs(async run =>
        {
            var (path, given) = ($"{run.Target.Path}/{route}", run.Required(token));

            // The argument is not repeated in a message, since it may be the secret itself.
            var id = Guid.TryParse(given, out var parsed)
                ? $"{parsed}"
                : (await run.Registry.ListAsync(path)).FindAll(item => item.Shown("alias") == given) switch
                {
                    [var only] => only.Shown("id"),
                    [] => throw Failure.Refused(
                        "TOKEN_NOT_FOUND",
                        "No token of this target has that id or alias. See the list."
                    ),
                    var several => throw Failure.Usage(
                        $"{several.Count} tokens have that alias. Give one's id: {string.Join(", ", several.Select(item => item["id"]))}."
                    ),
                };
            await run.Registry.DeleteAsync($"{path}/{id}");
            return run.Terminal.Done(new { Revoked = id }, $"Revoked the token {id}.");
        });
    }

    /// <summary>The token stands alone on standard output, so that it can be piped to a secret store.</summary>
    private static int Print(Invocation run, ApiAnswer token)
    {
        run.Terminal.Note($"Created the token {token["id"]}. It is shown only this once.");
        if (run.Terminal.Format == OutputFormat.Json)
            run.Terminal.Json(token.Json);
        else
            run.Terminal.Out.Line(token["token"] ?? "");
        return ExitCodes.Success;
    }

    private static Argument<string> AliasArgument() => new("alias") { Description = "Who will use it." };

    private static Option<string?> ExpiresOption() =>
        new("--expires")
        {
            Description = "A span such as 12h or 90d, or a time such as 2030-01-31 (UTC). Default: never.",
            HelpName = "WHEN",
        };

    private static DateTimeOffset? Expiry(Invocation run, Option<string?> option) =>
        run.Get(option) switch
        {
            null => null,
            [.. var digits, var unit and ('h' or 'd')]
                when ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) => run
                .Surroundings.Clock.GetUtcNow()
                .AddHours(count * (unit == 'd' ? 24 : 1)),
            [_, _, _, _, '-', _, _, '-', ..] text
                when DateTimeOffset.TryParse(
                    text,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal,
                    out var time
                ) => time,
            var text => throw Failure.Usage(
                $"{Names.Quote(text)} is not a time. Write a span such as 12h or 90d, or a date as 2030-01-31."
            ),
        };
}
