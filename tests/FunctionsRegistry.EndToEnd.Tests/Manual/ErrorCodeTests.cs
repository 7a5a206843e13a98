using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Manual;

/// <summary>Holds the manual's page of error codes against the text of the source.</summary>
public sealed partial class ErrorCodeTests
{
    private static readonly string[] Listed =
    [
        .. from line in File.ReadLines(Repository.PathOf("docs/reference/errors.md"))
        where line.StartsWith("| `", StringComparison.Ordinal)
        from code in QuotedCode().Matches(line.Split('|')[1])
        select code.Groups[1].Value,
    ];

    private static readonly string[] InSource =
    [
        .. from file in Directory.EnumerateFiles(Repository.PathOf("src"), "*", SearchOption.AllDirectories)
        where Path.GetExtension(file) is ".cs" or ".razor" && MayHoldCodes(file)
        from use in CodeInSource().Matches(File.ReadAllText(file))
        let code = use.Groups["code"].Value
        where !NameOfVariable().IsMatch(code)
        select code,
    ];

    [Fact]
    public void Every_code_in_the_source_is_on_the_page() =>
        Assert.Empty(InSource.Except(Listed.SelectMany(SpellingsInSource)));

    /// <summary>This also fails when the source gives a known code in a way that the search no longer finds.</summary>
    [Fact]
    public void Every_code_on_the_page_is_in_the_source() =>
        Assert.DoesNotContain(Listed, code => !SpellingsInSource(code).Intersect(InSource).Any());

    /// <summary>The types of changes look like codes, but have folders of their own and another page.</summary>
    private static bool MayHoldCodes(string file) =>
        !Path.GetRelativePath(Repository.Root, file)
            .Split(Path.DirectorySeparatorChar)
            .Any(folder => folder is "bin" or "obj" or "Diffing" or "Changes");

    /// <summary>
    /// Some codes are put together from a fixed part and a name, such as that of a directive. The source has only the
    /// fixed part.
    /// </summary>
    private static string[] SpellingsInSource(string code) =>
        code.Split('_', 2) switch
        {
            ["KEY" or "REQUIRES" or "PROVIDES", var fault] => [code, fault],
            ["ROOT" or "APP", _] and [var family, _] => [code, $"{family}_"],
            _ => [code],
        };

    [GeneratedRegex("`([A-Z_]+)`")]
    private static partial Regex QuotedCode();

    [GeneratedRegex("^(FNREG|HIVE|APPLICATIONINSIGHTS|AZURITE|DOTNET|WEBSITE)_")]
    private static partial Regex NameOfVariable();

    [GeneratedRegex(
        """
            (
                (Refusal|Failure)\.\w+\(                                    # given to a factory
              | \b(BadRequest|Unauthenticated|Diagnostic|ReportError)\(
              | (HttpStatusCode|ExitCodes)\.\w+(,|\s=>)                     # given beside a status
              | const\sstring\s\w+\s=                                       # named
              | \(directive, | \soperation\)\s=>                            # put together by the composer
              | "composition"\s\?                                           # chosen for an external composer's error
            )
            \s* \$? "(?<code>[A-Z][A-Z_]+)["{]
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex CodeInSource();
}
