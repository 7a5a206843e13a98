using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using FunctionsRegistry.Cli.Apps;
using FunctionsRegistry.Cli.Backups;
using FunctionsRegistry.Cli.Checks;
using FunctionsRegistry.Cli.ContractCommands;
using FunctionsRegistry.Cli.Dev;
using FunctionsRegistry.Cli.Import;
using FunctionsRegistry.Cli.Management;
using FunctionsRegistry.Cli.Offline;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Policies;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Setup;
using FunctionsRegistry.Cli.Usage;
using FunctionsRegistry.Cli.Versions;

namespace FunctionsRegistry.Cli;

/// <summary><c>fnreg</c> as a function of its arguments and surroundings.</summary>
internal static class App
{
    /// <summary>In the order of the help.</summary>
    private static IEnumerable<Command> Commands() =>
        [
            InitCommand.Create(),
            CheckCommands.Create(),
            PublishCommand.Create(),
            FetchCommand.Create(),
            HistoryCommand.Create(),
            UsageCommand.Create(),
            PromotionCommands.Promote(),
            PromotionCommands.Rollback(),
            ComposeCommand.Create(),
            DiffCommand.Create(),
            LintCommand.Create(),
            ContractCommand.Create(),
            PolicyCommands.Create(),
            ServiceCommands.Create(),
            AppCommands.Create(),
            GraphCommands.Create(),
            TargetCommands.Create(),
            TokenCommands.Registry(),
            TokenCommands.Cdn(),
            WebhookCommands.Create(),
            ComposerCommands.Create(),
            ImportCommand.Create(),
            BackupCommands.Export(),
            BackupCommands.Restore(),
            DevCommand.Create(),
        ];

    public static async Task<int> RunAsync(
        IReadOnlyList<string> arguments,
        Surroundings surroundings,
        CancellationToken cancellation = default
    )
    {
        var root = new Command("fnreg", "FunctionsRegistry: a GraphQL schema registry.")
        {
            new HelpOption(),
            new VersionOption(),
            CommonOptions.Format(),
        };
        foreach (var command in Commands())
            root.Add(command);

        // `--author @ada` is a name, not a file of more arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Action is ParseErrorAction || (parsed.Action is not HelpAction && StrayOption(parsed) is not null)
            ? ExplainUsage(root, parsed, surroundings)
            : await parsed.InvokeAsync(new RunConfiguration(surroundings), cancellation);
    }

    private static int ExplainUsage(Command root, ParseResult parsed, Surroundings surroundings)
    {
        var names = new List<string>();
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
            names.Insert(0, result.Command.Name);

        if (parsed.CommandResult.Command.Action is null && parsed.Tokens.Count == names.Count)
        {
            root.Parse([.. names, "--help"]).Invoke(new InvocationConfiguration { Output = surroundings.Error });
            return ExitCodes.Fault;
        }

        var terminal = new Terminal(surroundings, OutputFormat.Text);
        if ((StrayOption(parsed) ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null)) is { } unknown)
            terminal.Error(Unknown(unknown, parsed.CommandResult.Command));
        else
            foreach (var message in parsed.Errors.Select(error => error.Message).Distinct())
                terminal.Error(message.Replace("\n\t", " "));
        terminal.Note($"See `{string.Join(' ', names.Prepend(root.Name))} --help`.");
        return ExitCodes.Fault;
    }

    /// <summary>
    /// The parser would take a misspelt option for an argument, such as a file's name. After <c>--</c>, it is one.
    /// </summary>
    private static string? StrayOption(ParseResult parsed)
    {
        var arguments = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        return parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Value is ['-', _, ..] && arguments.Contains(token))
            ?.Value;
    }

    /// <summary>Only the first stray word is named, without a value: what follows <c>--token</c> is a secret.</summary>
    private static string Unknown(string word, Command command) =>
        word.Split('=')[0] switch
        {
            "--token" => "The token is not an option, since other users can read a command line. Set FNREG_TOKEN.",
            ['-', ..] option => $"`{option}` is not an option of `{command.Name}`.",
            _ when command.Action is null =>
                $"`{word}` is not a command. Choose from {string.Join(", ", command.Subcommands.Select(known => known.Name))}.",
            _ =>
                $"`{word}` is one argument too many. Put a value with spaces, or a glob that stands for one schema, in quotes.",
        };
}
