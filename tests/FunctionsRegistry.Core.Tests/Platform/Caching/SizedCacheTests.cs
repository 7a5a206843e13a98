using System.Text;
using FunctionsRegistry.Core.Platform.Caching;

namespace FunctionsRegistry.Core.Tests.Platform.Caching;

public sealed class SizedCacheTests
{
    private readonly SizedCache<char, StringBuilder> cache = new(capacity: 10, value => value.Length);

    [Fact]
    public void Only_as_many_of_the_least_recently_used_are_dropped_as_a_new_value_needs()
    {
        Add('a', 3);
        Add('b', 3);
        Add('c', 4);
        cache.Find('a');

        Add('d', 3);

        Assert.Equal("acd", Kept());
    }

    [Fact]
    public void A_value_may_fill_the_cache_and_a_larger_one_drops_nothing()
    {
        Add('a', 10);

        Assert.Equal(11, Add('b', 11).Length);
        Assert.Equal("a", Kept());
    }

    [Fact]
    public void A_value_that_has_grown_is_counted_at_its_next_use()
    {
        Add('a', 4);
        Add('b', 4).Append("more");

        cache.Find('b');

        Assert.Equal("b", Kept());
    }

    [Fact]
    public void The_first_value_of_a_key_stays_and_is_counted_once()
    {
        var first = Add('a', 5);

        Assert.Same(first, Add('a', 5));
        Add('b', 5);
        Assert.Equal("ab", Kept());
    }

    private StringBuilder Add(char key, int size) => cache.Add(key, new StringBuilder().Append(key, size));

    private string Kept() => string.Concat("abcd".Where(key => cache.Find(key) is not null));
}
