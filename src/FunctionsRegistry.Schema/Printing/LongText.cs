using System.Buffers;
using System.Text;

namespace FunctionsRegistry.Schema.Printing;

/// <summary>
/// Gathers a text in borrowed pages. A <see cref="StringBuilder"/> that held all of it would allocate as much again as
/// the text itself.
/// </summary>
internal sealed class LongText
{
    private const int PageSize = 128 * 1024;

    private readonly List<char[]> pages = [];
    private int length;

    /// <summary>Moves the builder's text here, and leaves it empty for the next part.</summary>
    public void Take(StringBuilder part)
    {
        foreach (var chunk in part.GetChunks())
            Append(chunk.Span);
        part.Clear();
    }

    /// <summary>The whole text. The pages go back, so nothing can be added after this.</summary>
    public string Finish() => string.Create(length, pages, static (text, pages) =>
        {
            foreach (var page in pages)
            {
                var count = Math.Min(PageSize, text.Length);
                page.AsSpan(0, count).CopyTo(text);
                text = text[count..];
                ArrayPool<char>.Shared.Return(page);
            }
        });

    private void Append(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            var used = length % PageSize;
            if (used == 0)
                pages.Add(ArrayPool<char>.Shared.Rent(PageSize));

            var count = Math.Min(PageSize - used, text.Length);
            text[..count].CopyTo(pages[^1].AsSpan(used));
            text = text[count..];
            length += count;
        }
    }
}
