using Google.Protobuf;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>One level of a protobuf message, read by field number without generated code.</summary>
internal sealed class ProtoMessage
{
    private readonly List<(int Field, ulong Number, ByteString? Bytes)> values = [];

    /// <exception cref="InvalidProtocolBufferException">The bytes are not a message.</exception>
    public ProtoMessage(ByteString bytes)
    {
        using var input = bytes.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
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

    public ProtoMessage Message(int field) => new(Bytes(field).LastOrDefault(ByteString.Empty));

    public IEnumerable<ProtoMessage> Messages(int field) => Bytes(field).Select(bytes => new ProtoMessage(bytes));

    public IEnumerable<ByteString> Bytes(int field) =>
        values.Where(value => value.Field == field).Select(value => value.Bytes).OfType<ByteString>();
}
