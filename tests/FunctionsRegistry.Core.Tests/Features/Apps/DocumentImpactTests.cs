using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Tests.Features.Apps;

public sealed class DocumentImpactTests
{
    private const string Sdl = """
        type Query { count: Int! list(first: Int, where: Filter, order: Order): Int pet: Pet state: Order }
        type Mutation { save: Int }
        input Filter { name: String and: Filter order: Order }
        enum Order { UP DOWN }
        union Pet = Cat | Dog
        type Cat { age: Int }
        type Dog { age: Int }
        """;

    [Theory]
    [InlineData("count: Int!", "", "{ count }", "Query.count")]
    [InlineData("count: Int!", "", "{ list }", "")]
    [InlineData("count: Int!", "", "{ count wasNeverThere }", "")]
    [InlineData("count: Int!", "count: Int", "{ ...F } fragment F on Query { count }", "Query.count")]
    [InlineData("first: Int", "", "{ list(first: 1) }", "Query.list(first:)")]
    [InlineData("first: Int", "", "{ list }", "")]
    [InlineData("first: Int", "first: Int!", "{ list }", "Query.list(first:)")]
    [InlineData("first: Int", "first: Int!", "{ list(first: 1) }", "")]
    [InlineData("first: Int", "first: Int, page: Int!", "{ list }", "Query.list(page:)")]
    [InlineData("name: String", "", "{ list(where: { order: UP }) }", "")]
    [InlineData("name: String", "", "query($f: Filter) { list(where: $f) }", "Filter.name")]
    [InlineData("name: String", "name: String id: ID!", "query($f: Filter) { list(where: $f) }", "Filter.id")]
    [InlineData("name: String", "name: String id: ID!", "{ list(where: {}) }", "Filter.id")]
    [InlineData("DOWN", "", "query($f: Filter) { list(where: $f) }", "Order.DOWN")]
    [InlineData("DOWN", "", "{ list(order: DOWN) }", "Order.DOWN")]
    [InlineData("DOWN", "", "{ state list(order: UP) }", "")]
    [InlineData("Cat | Dog", "Cat", "{ pet { ... on Dog { age } } }", "Pet")]
    [InlineData("Cat | Dog", "Cat", "{ pet { ... on Cat { age } } }", "")]
    [InlineData("Dog { age: Int", "Dog { age: Int!", "{ pet { ... on Cat { age } ... on Dog { age } } }", "Dog.age")]
    [InlineData("Dog { age: Int", "Dog { age: Int!", "{ pet { ... on Dog { age } } }", "")]
    [InlineData("type Mutation { save: Int }", "", "mutation { save }", "Mutation schema")]
    public void A_document_is_broken_by_the_changes_that_it_feels(
        string old,
        string replacement,
        string document,
        string coordinates
    )
    {
        var (before, after) = (StoredSchema.Read(Sdl), StoredSchema.Read(Sdl.Replace(old, replacement)));
        var impact = new DocumentImpact(
            new DocumentRules(before, new LimitOptions()),
            new DocumentRules(after, new LimitOptions()),
            SchemaDiff.Compare(before, after).Select(change => ReportChange.Of(change, null))
        );

        Assert.Equal(
            coordinates,
            string.Join(' ', impact.ChangesThatBreak(document).Select(change => change.Coordinate))
        );
    }
}
