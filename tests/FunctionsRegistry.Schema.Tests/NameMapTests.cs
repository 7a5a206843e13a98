using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Tests;

public class NameMapTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(500)]
    public void A_map_of_any_size_finds_equal_names_and_keeps_their_order(int count)
    {
        var map = new NameMap<string>(capacity: 0);
        var numbers = Enumerable.Range(0, count).Reverse().ToList();
        Assert.All(numbers, number => Assert.True(map.TryAdd($"name{number}", $"{number}")));

        Assert.False(map.TryAdd($"name{count - 1}", "again"));
        map.Replace("name0", "last");

        Assert.Equal([.. numbers.SkipLast(1).Select(number => $"{number}"), "last"], map);
        Assert.Equal(map, numbers.Select(number => map.Find($"name{number}")));
        Assert.Null(map.Find($"name{count}"));
    }
}
