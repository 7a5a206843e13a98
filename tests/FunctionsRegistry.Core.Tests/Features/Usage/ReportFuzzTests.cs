using System.Buffers;
using System.Net;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Tests.Features.Usage;

/// <summary>A damaged report is read or refused, and what was read of it can be stored and judged.</summary>
public sealed class ReportFuzzTests
{
    private const string Query =
        """query Q($f: F = {s: "x"}) { a(f: $f, e: [A]) @skip(if: true) { ...G ... on T { n } } } fragment G on T { n }""";

    private static readonly DateTimeOffset Now = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly LimitOptions Limits = new() { RequestBytes = 1 << 16 };
    private static readonly ElementTable Table = new(
        StoredSchema.Read("type Query { a(f: F, e: [E]): T } type T { n: E } input F { s: String f: F } enum E { A }")
    );

    private static readonly byte[][] Pieces =
    [
        .. new[] { "\\ud800", "null", "-1", "1e999", "{}", "[]", "\"\"", "\"", "\\", "~", "(", ".", "@" }.Select(
            Encoding.UTF8.GetBytes
        ),
        [0xFF, 0xFF, 0xFF, 0xFF, 0x0F],
        [0x0B],
        [0],
    ];

    [Fact]
    public void No_damaged_Hive_report_fails_unexpectedly()
    {
        var entry = new
        {
            operationMapKey = "k",
            timestamp = Now.ToUnixTimeMilliseconds(),
            count = 2,
            persistedDocumentHash = "a~b",
            metadata = new { client = new { name = "web", version = "1" } },
        };
        var report = new
        {
            map = new
            {
                k = new
                {
                    operation = Query,
                    operationName = "Q",
                    fields = new[] { "Query.a", "Query.a.f!", "E.A" },
                },
            },
            operations = new[] { entry, entry },
        };

        Fuzz(JsonSerializer.SerializeToUtf8Bytes(report), HiveReport.Read, requests: 4);
    }

    [Fact]
    public void No_damaged_Apollo_report_fails_unexpectedly()
    {
        var stats = Field(2, Field(1, Field(2, "web"u8.ToArray())), Field(2, [2 << 3, 3]));
        var fields = Field(4, Field(1, "Query"u8.ToArray()), Field(2, Field(1, "a"u8.ToArray())));
        var operation = Field(
            5,
            Field(1, Encoding.UTF8.GetBytes($"# Q\n{Query}")),
            Field(2, Field(1, Field(7, "ios"u8.ToArray())), stats, fields)
        );

        Fuzz(
            [.. Field(1, Field(12, "shop@production"u8.ToArray())), .. operation],
            (body, batch) => ApolloReport.Parse(body).AddTo(batch),
            requests: 4
        );
    }

    [Theory]
    [InlineData(new byte[] { 0x0A, 0x00 }, 2_000_000, "protobuf fields")]
    [InlineData(new byte[] { 0x2A, 0x01, 0x08 }, 1000, "are damaged")]
    public void An_Apollo_report_of_endless_tiny_fields_is_refused(byte[] field, int times, string cause)
    {
        byte[] body = [.. Enumerable.Repeat(field, times).SelectMany(bytes => bytes)];

        var refusal = Assert.Throws<Refusal>(() => ApolloReport.Parse(body).AddTo(new UsageBatchBuilder(Now, Limits)));

        Assert.Contains(cause, refusal.Message);
    }

    private static void Fuzz(byte[] valid, Action<ReadOnlyMemory<byte>, UsageBatchBuilder> read, int requests)
    {
        Assert.Equal(requests, Count(valid, read));
        var zipped = Content.Written(output => output.Write(valid)).Gzip.ToArray();
        foreach (var seed in Effort.FuzzSeeds(5000))
        {
            var damaged = Damaged(seed % 10 == 0 ? zipped : valid, new Random(seed));
            var error = Record.Exception(() => Count(damaged, read));
            Assert.True(
                error is null or Refusal { Status: < HttpStatusCode.InternalServerError },
                $"Seed {seed}: {error}"
            );
        }
    }

    private static long Count(byte[] body, Action<ReadOnlyMemory<byte>, UsageBatchBuilder> read)
    {
        var builder = new UsageBatchBuilder(Now, Limits);
        read(UsageReports.Unzipped(body, Limits), builder);
        if (builder.IsEmpty)
            return 0;

        var stored = StoredJson.Parse<UsageBatch>(builder.Build().ToJson());
        foreach (var operation in stored.Operations)
            new UseFinder(Table).InReport(operation.Text, operation.Coordinates);
        var (_, days) = CatalogEditor.Resolve(UsageCatalog.Empty, [(1, stored)], Limits);
        Assert.Equal(builder.Accepted, days.SelectMany(day => day.Counts).Sum(count => count.Requests));
        return builder.Accepted;
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, at + random.Next(12));
            var piece = Pieces[random.Next(Pieces.Length)];
            bytes = random.Next(5) switch
            {
                0 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                1 => [.. bytes[..at], .. piece, .. bytes[Math.Min(bytes.Length, at + piece.Length)..]],
                2 => [.. bytes[..at], .. piece, .. bytes[end..]],
                3 => [.. bytes[..end], .. bytes[at..]],
                _ => [.. bytes[..at], .. bytes[end..]],
            };
        }

        return bytes;
    }

    /// <summary>A protobuf field that holds bytes, of fewer than 16,384.</summary>
    private static byte[] Field(int number, params byte[][] parts)
    {
        byte[] bytes = [.. parts.SelectMany(part => part)];
        return [(byte)((number << 3) | 2), (byte)(bytes.Length | 0x80), (byte)(bytes.Length >> 7), .. bytes];
    }
}
