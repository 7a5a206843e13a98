using System.CommandLine;

namespace FunctionsRegistry.Cli.Running;

/// <summary>Options that many commands have. <see cref="Invocation"/> reads them by name.</summary>
internal static class CommonOptions
{
    public const string FormatName = "--format";
    public const string RegistryName = "--registry";
    public const string TargetName = "--target";

    public static Option<string> Format() =>
        new Option<string>(FormatName)
        {
            Description = "How to print the result.",
            DefaultValueFactory = _ => "text",
            Recursive = true,
        }.AcceptOnlyFromAmong("text", "json", "markdown");

    public static Option<int> Limit()
    {
        var limit = new Option<int>("--limit", "-n")
        {
            Description = "The most to list.",
            HelpName = "COUNT",
            DefaultValueFactory = _ => 20,
        };
        limit.CustomParser = given =>
        {
            if (!int.TryParse(given.Tokens[0].Value, out var count) || count < 1)
                given.AddError("`--limit` must be a whole number from 1 up.");
            return count;
        };
        return limit;
    }

    /// <summary>
    /// An option that may be repeated, or given several values between commas. Read it with <see cref="Items"/>.
    /// </summary>
    public static Option<string[]> List(string name, string valueName, string description) =>
        new(name, $"{name}s") { Description = description, HelpName = valueName };

    /// <summary>An empty one is refused: it is usually a shell variable that was not set.</summary>
    public static string[] Items(this Invocation run, Option<string[]> option) =>
        (run.Get(option) ?? []).SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries)).ToArray()
            is var items
        && !items.Contains("")
            ? items
            : throw Failure.Usage($"`{option.Name}` has an empty value.");

    public static IEnumerable<T> Choices<T>(this Invocation run, Option<string[]> option)
        where T : struct, Enum =>
        run.Items(option)
            .Select(item =>
                Enum.GetNames<T>().Contains(item, StringComparer.OrdinalIgnoreCase)
                    ? Enum.Parse<T>(item, ignoreCase: true)
                    : throw Failure.Usage(
                        $"`{option.Name}` takes {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}, and not `{item}`."
                    )
            );

    /// <summary>
    /// For a command that calls <see cref="Invocation.Registry"/>. The token has no option, since other users can read
    /// a command line.
    /// </summary>
    public static Command WithRegistry(this Command command)
    {
        command.Add(
            new Option<string?>(RegistryName)
            {
                Description = "The registry's address, instead of FNREG_URL. The token comes from FNREG_TOKEN.",
                HelpName = "URL",
                Recursive = true,
            }
        );
        return command;
    }

    /// <summary>For a command that also reads <see cref="Invocation.Target"/>.</summary>
    public static Command WithTarget(this Command command)
    {
        command.Add(
            new Option<string?>(TargetName, "-t")
            {
                Description = "The target, instead of FNREG_TARGET.",
                HelpName = "graph/target",
                Recursive = true,
            }
        );
        return command.WithRegistry();
    }
}
