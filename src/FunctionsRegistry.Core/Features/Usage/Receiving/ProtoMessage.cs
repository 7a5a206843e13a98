using System.Runtime.CompilerServices;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Schema.Diagnostics;
using Google.Protobuf;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>One level of a protobuf message, read by field number without generated code.</summary>
internal sealed class ProtoMessage
{
    /// <summary>In one report. A field can be two bytes, and costs far more than that to read.</summary>
    private const int MostFields = 1_000_000;

    /// <summary>Shared by all the messages of a report.</summary>
    private readonly StrongBox<int> fieldsRead;

    private readonly List<(int Field, ulong Number, ByteString? Bytes)> values = [];

    /// <exception cref="InvalidProtocolBufferException">The bytes are not a message.</exception>
    public ProtoMessage(ByteString bytes, ProtoMessage? parent = null)
    {
        fieldsRead = parent?.fieldsRead ?? new();
        using var input = bytes.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            if (++fieldsRead.Value > MostFields)
                throw Refusal.BadRequest(
                    DiagnosticCodes.LimitExceeded,
                    $"The report has more than the limit of {MostFields} protobuf fields. Send reports more often."
                );

            var (field, type) = (WireFormat.GetTagFieldNumber(tag), WireFormat.GetTagWireType(tag));
            if (type == WireFormat.WireType.Varint)
                values.Add((field, input.ReadUInt64(), null));
            else if (type == WireFormat.WireType.LengthDelimited)
                values.Add((field, 0, input.ReadBytes()));
            else
                input.SkipLastField();
        }
    }

    public ulong Number(int field) => values.FindLast(value => value.Field == field).Number;

    public string? Text(int field) => Texts(field).LastOrDefault();

    public IEnumerable<string> Texts(int field) => Bytes(field).Select(bytes => bytes.ToStringUtf8());

    public ProtoMessage Message(int field) => new(Bytes(field).LastOrDefault(ByteString.Empty), this);

    public IEnumerable<ProtoMessage> Messages(int field) => Bytes(field).Select(bytes => new ProtoMessage(bytes, this));

    public IEnumerable<ByteString> Bytes(int field) =>
        values.Where(value => value.Field == field).Select(value => value.Bytes).OfType<ByteString>();
}
