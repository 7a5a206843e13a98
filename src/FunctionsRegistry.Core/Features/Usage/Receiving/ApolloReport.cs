using FunctionsRegistry.Core.Model.Usage;
using Google.Protobuf;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>Reads the <c>Report</c> of Apollo's <c>reports.proto</c>. The constants are its field numbers.</summary>
internal sealed class ApolloReport
{
    private const int MapKey = 1;
    private const int MapValue = 2;

    private const int LongestTypeName = 1000;
    private const int MostCoordinates = 20_000;
    private const int MostDamagedEntries = 100;

    private readonly ProtoMessage report;

    private ApolloReport(ReadOnlyMemory<byte> body)
    {
        const int Header = 1,
            HeaderGraphRef = 12,
            EndTime = 2,
            Seconds = 1;
        report = new ProtoMessage(UnsafeByteOperations.UnsafeWrap(body));
        GraphRef = report.Message(Header).Text(HeaderGraphRef);
        var seconds = Math.Min(
            report.Message(EndTime).Number(Seconds),
            (ulong)DateTimeOffset.MaxValue.ToUnixTimeSeconds()
        );
        Time = seconds == 0 ? DateTimeOffset.MaxValue : DateTimeOffset.FromUnixTimeSeconds((long)seconds);
    }

    /// <summary>Such as <c>shop@production</c>.</summary>
    public string? GraphRef { get; }

    private DateTimeOffset Time { get; }

    public static ApolloReport Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            return new ApolloReport(body);
        }
        catch (InvalidProtocolBufferException)
        {
            throw UsageReports.Invalid("It is not a protobuf `Report`, as Apollo Server and Apollo Router send.");
        }
    }

    public void AddTo(UsageBatchBuilder batch)
    {
        const int TracesPerQuery = 5,
            TracesPreAggregated = 7;
        var countsTraces = report.Number(TracesPreAggregated) == 0;
        var damaged = 0;
        foreach (var bytes in report.Bytes(TracesPerQuery))
        {
            try
            {
                Add(new ProtoMessage(bytes, report), countsTraces, batch);
            }
            catch (InvalidProtocolBufferException)
            {
                if (++damaged > MostDamagedEntries)
                    throw UsageReports.Invalid($"More than {MostDamagedEntries} of its operations are damaged.");
                batch.AddUnreadable(UsageClient.Others);
            }
        }
    }

    /// <param name="key">It is <c># name</c> and the text on the next line, or <c>pq# hash</c> for a persisted query.</param>
    private static UsedOperation OperationOf(string key, ProtoMessage usage)
    {
        const int ReferencedFields = 4,
            FieldNames = 1,
            QueryMetadata = 5,
            Name = 1,
            Signature = 2;
        var metadata = usage.Message(QueryMetadata);
        var (name, text) = key.Split('\n', 2) is [['#', ' ', .. var title], var signature]
            ? (title, signature)
            : (metadata.Text(Name), metadata.Text(Signature));

        // A name that long is no type's, and repeating it for each field could fill the memory.
        var coordinates = (
            from type in usage.Messages(ReferencedFields)
            let typeName = type.Text(MapKey) ?? ""
            where typeName.Length <= LongestTypeName
            from field in type.Message(MapValue).Texts(FieldNames).Distinct()
            select $"{typeName}.{field}"
        )
            .Take(MostCoordinates + 1)
            .ToList();
        return coordinates.Count > MostCoordinates
            ? UsedOperation.Unknown
            : UsedOperation.Of(name == "-" ? null : name, text ?? "", coordinates);
    }

    private void Add(ProtoMessage entry, bool countsTraces, UsageBatchBuilder batch)
    {
        const int Traces = 1,
            TraceClientName = 7,
            TraceClientVersion = 8;
        const int Stats = 2,
            Context = 1,
            ClientName = 2,
            ClientVersion = 3,
            Latency = 2,
            RequestCount = 2;

        // Operations that did not parse or validate are reported under keys of this form. They used nothing.
        var key = entry.Text(MapKey) ?? "";
        if (key.StartsWith("## ", StringComparison.Ordinal))
            return;

        var usage = entry.Message(MapValue);
        var operation = OperationOf(key, usage);
        foreach (var stats in usage.Messages(Stats))
        {
            var (context, requests) = (stats.Message(Context), stats.Message(Latency).Number(RequestCount));
            if (requests > 0)
                batch.Add(
                    operation,
                    UsageClient.Of(context.Text(ClientName), context.Text(ClientVersion)),
                    Time,
                    long.CreateSaturating(requests)
                );
        }

        foreach (var trace in countsTraces ? usage.Messages(Traces) : [])
            batch.Add(operation, UsageClient.Of(trace.Text(TraceClientName), trace.Text(TraceClientVersion)), Time, 1);
    }
}
