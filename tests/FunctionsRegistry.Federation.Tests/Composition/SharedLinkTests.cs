namespace FunctionsRegistry.Federation.Tests.Composition;

public class SharedLinkTests
{
    [Theory]
    [InlineData("1")]
    [InlineData("\"@unknown\"")]
    public void Each_service_that_copies_a_faulty_link_is_told_its_own_line(string import)
    {
        var sdl =
            $$"""extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [{{import}}]) type Query { a: Int }""";

        var result = Composer.Compose([
            new("a", sdl, "http://a"),
            new("b", sdl, "http://b"),
            new("c", $"\n{sdl}", "http://c"),
        ]);

        Assert.Equal(["a:1", "b:1", "c:2"], result.Errors.Select(error => $"{error.Services.Single()}:{error.Line}"));
    }
}
