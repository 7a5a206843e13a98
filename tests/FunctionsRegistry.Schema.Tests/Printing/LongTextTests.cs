using System.Text;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Tests.Printing;

public class LongTextTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 5)]
    [InlineData(256, 1024)]
    [InlineData(1000, 333)]
    [InlineData(2, 300_000)]
    public void Parts_come_out_whole_and_in_order(int count, int length)
    {
        var parts = Enumerable
            .Range(0, count)
            .Select(number => $"{number}".PadRight(length, (char)('a' + (number % 26))))
            .ToList();
        var (whole, builder) = (new LongText(), new StringBuilder());

        parts.ForEach(part => whole.Take(builder.Append(part)));

        Assert.Equal(string.Concat(parts), whole.Finish());
    }
}
