using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Management;

internal static class WebhookCommands
{
    public static Command Create() =>
        new Command("webhook", "Tell CI or a chat of new versions, built contracts and failed checks.")
        {
            Set(),
            List(),
            Show(),
            Test(),
            Deliveries(),
            Delete(),
        }.WithTarget();

    private static Command Set()
    {
        var (name, secret) = (NameArgument(), new SecretOptions("that signs each request"));
        var url = new Option<string?>("--url") { Description = "Where to post.", HelpName = "URL" };
        var urlVariable = new Option<string?>("--url-env")
        {
            Description = "The environment variable that holds the URL. A chat's URL is a secret.",
            HelpName = "NAME",
        };
        var events = CommonOptions.List("--event", string.Join('|', WebhookEvents.All), "What to send. Default: all.");
        var payload = new Option<string>("--payload")
        {
            Description = "The form of each message.",
            DefaultValueFactory = _ => "json",
        }.AcceptOnlyFromAmong("json", "slack", "teams");

        var command = new Command("set", "Create a webhook, or replace it.")
        {
            name,
            url,
            urlVariable,
            events,
            payload,
        };
        secret.AddTo(command);
        return command.Runs(async run =>
        {
            if (run.Get(url) is null == run.Get(urlVariable) is null)
                throw Failure.Usage("Say where to post, with either `--url` or `--url-env`.");

            var format = Enum.Parse<WebhookFormat>(run.Required(payload), ignoreCase: true);
            var answer = await run.Registry.PutAsync(
                PathOf(run, name),
                new WebhookRequest(
                    run.Get(url) ?? SecretOptions.FromVariable(run, urlVariable),
                    format == WebhookFormat.Json ? await secret.RequireAsync(run) : await secret.ReadAsync(run),
                    run.Items(events) is [_, ..] chosen ? [.. chosen] : null,
                    format
                )
            );
            return run.Terminal.Done(
                answer.Json,
                $"{(answer.IsCreated ? "Created" : "Replaced")} the webhook. Try it with `fnreg webhook test {answer["name"]}`."
            );
        });
    }

    private static Command List() =>
        new Command("list", "List a target's webhooks.").Runs(async run =>
            run.Terminal.List(
                await run.Registry.ListAsync($"{run.Target.Path}/webhooks"),
                "There is no webhook yet. Add one with `fnreg webhook set`.",
                ("Webhook", "name"),
                ("Payload", "format"),
                ("Events", "events"),
                ("URL", "url")
            )
        );

    private static Command Show()
    {
        var name = NameArgument();
        return new Command("show", "Print a webhook's settings, without its secrets.") { name }.Runs(async run =>
            run.Terminal.Show((await run.Registry.GetAsync(PathOf(run, name))).Json)
        );
    }

    private static Command Test()
    {
        var name = NameArgument();
        return new Command("test", "Send a ping, and wait for the receiver.") { name }.Runs(async run =>
            run.Terminal.Tested(await run.Registry.PostAsync($"{PathOf(run, name)}/test"))
        );
    }

    private static Command Deliveries()
    {
        var (name, limit) = (NameArgument(), CommonOptions.Limit());
        return new Command("deliveries", "List what was sent and how it fared, newest first.") { name, limit }.Runs(
            async run =>
            {
                var items = await run.Registry.ListAsync($"{PathOf(run, name)}/deliveries", run.Get(limit));
                return run.Terminal.Table(
                    new { items },
                    ["Id", "Time", "Event", "State", "Attempts", "Next", "Last result"],
                    items.Select(ApiAnswer.Read<DeliveryView>).Select(Row),
                    "Nothing has been sent yet."
                );
            }
        );

        static string?[] Row(DeliveryView delivery) =>
            [
                $"{delivery.Id}",
                Records.Time(delivery.CreatedAt),
                delivery.Event,
                delivery.State.ToString().ToLowerInvariant(),
                $"{delivery.Attempts.Length}",
                delivery.NextAttemptAt is { } next ? Records.Time(next) : null,
                delivery.Attempts is [.., var last] ? last.Error ?? $"{last.Status}" : null,
            ];
    }

    private static Command Delete()
    {
        var name = NameArgument();
        return new Command("delete", "Delete a webhook.") { name }.Runs(async run =>
        {
            await run.Registry.DeleteAsync(PathOf(run, name));
            return run.Terminal.Done(new { Deleted = run.Get(name) }, $"Deleted the webhook `{run.Get(name)}`.");
        });
    }

    private static Argument<string> NameArgument() => new("name") { Description = "The webhook." };

    private static string PathOf(Invocation run, Argument<string> name) =>
        $"{run.Target.Path}/webhooks/{Names.Webhook(run.Required(name))}";
}
