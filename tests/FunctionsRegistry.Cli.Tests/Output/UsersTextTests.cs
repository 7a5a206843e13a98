using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Cli.Tests.Output;

public sealed class UsersTextTests
{
    [Fact]
    public async Task A_printed_schema_means_what_the_saved_one_does()
    {
        using var user = new CliUser();
        user.Write(
            "schema.graphql",
            Hostile.Schema + "\"\"\"\n::error::x \\\"\"\" \"y\"\n##vso[task.complete]\n```\n\"\"\" scalar Note"
        );

        var printed = await user.RunAsync("contract", "build", "schema.graphql", "--hide-operation", "mutation")
            .Exits(0);
        await user.RunAsync(
                "contract",
                "build",
                "schema.graphql",
                "--hide-operation",
                "mutation",
                "-o",
                "saved.graphql"
            )
            .Exits(0);

        Hostile.AssertHarmlessInLog(printed.Output);
        Assert.Contains("\n::error::x", user.Read("saved.graphql"));
        Assert.Equal(user.Read("saved.graphql"), SchemaPrinter.Print(SchemaBuilder.Build(printed.Output).Value!));
    }

    [Fact]
    public async Task A_terminal_gets_colour_of_ours_only()
    {
        using var user = new CliUser { HasTerminal = true };
        string[] diff =
        [
            "diff",
            user.Write("old.graphql", "type Query { a(s: String): Int c: Int }"),
            user.Write("new.graphql", Hostile.Schema),
        ];

        await user.RunAsync(diff).Exits(1, "\u001B[91mbreaking", "[x](http://a.example)");
        user.Variables["NO_COLOR"] = "1";
        Assert.DoesNotMatch(@"\e\[(\d+;)*[39]\dm", (await user.RunAsync(diff).Exits(1, "breaking")).Output);
    }

    [Theory]
    [InlineData("Std::Vec ## x", "Std::Vec ## x")]
    [InlineData("  ::warning::x", "  ∶:warning::x")]
    [InlineData("\u200B:\u200B:x", "\u200B∶\u200B:x")]
    [InlineData("a ###[group]", "a #＃#[group]")]
    [InlineData("##VSO[a]", "＃#VSO[a]")]
    [InlineData("a\u001B]0;b\u0007\u009B\u202E", "a\uFFFD]0;b\uFFFD\uFFFD\uFFFD")]
    public void Only_what_would_act_is_replaced(string text, string shown) => Assert.Equal(shown, SafeText.Line(text));

    [Fact]
    public void No_mixture_of_markup_renders_as_anything_but_text_and_code()
    {
        string[] pieces =
        [
            "`",
            "``",
            "\\",
            "*",
            "__",
            "[a]",
            "(b)",
            "<b>",
            "<!--",
            "&amp;",
            "#",
            "##vso[",
            "::",
            "!",
            "|",
            "~~",
            "$",
            "- ",
            "1. ",
            "1) ",
            "+",
            "=",
            ">",
            "    ",
            "\n",
            "a",
            "www.a.example",
            "http://1.2.3.4",
            "@a",
        ];
        var random = new Random(4);
        for (var round = 0; round < 3000; round++)
        {
            var message = string.Concat(random.GetItems(pieces, random.Next(1, 8)));
            var markdown = $"- {Markdown.Text(message)}";

            Assert.True(
                Hostile.Render(markdown).Elements.Where(element => element != "code").SequenceEqual(["ul", "li"]),
                markdown
            );
            Hostile.AssertHarmlessInLog(markdown);
        }
    }
}
