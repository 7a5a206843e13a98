using FunctionsRegistry.Contracts.Tests.Guard;

namespace FunctionsRegistry.Contracts.Tests.Engine;

public class SubgraphElementsTests
{
    private const string Sdl = """
        type Query @public { a: A _service: _Service! _entities(representations: [_Any!]!): [_Entity]! }
        type A @public { id: ID }
        type _Service @public { sdl: String }
        union _Entity @public = A
        scalar _Any @public
        """;

    [Theory]
    [InlineData("{}")]
    [InlineData("{'rules':'public'}")]
    public void No_contract_has_what_a_server_offers_to_its_gateway(string definition)
    {
        var built = Build(Sdl, definition);

        Assert.Equal("type Query { a: A } type A { id: ID }", Show(built));
        Assert.Contains(built.Hidden, hidden =>
            hidden.Reason.StartsWith(
                "`Query._service` is hidden because it is meant for a federation gateway",
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void The_full_schema_keeps_it() =>
        Assert.Contains("_service: _Service!", Show(SourceOf(Sdl).Value!.ApiSchema), StringComparison.Ordinal);

    [Fact]
    public void The_guard_refuses_it_and_leaves_ordinary_words_alone()
    {
        const string Answer = "{'errors':[{'message':'Service is down. Entity not found.'}]}";
        var rig = new GuardRig(Sdl, "{}");

        Assert.Contains("has no field `_service`", rig.Ask("{ _service { sdl } }"), StringComparison.Ordinal);
        Assert.Equal(Answer, rig.Ask("{ a { id } }", upstream: Answer));
    }
}
