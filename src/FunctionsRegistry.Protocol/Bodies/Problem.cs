namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>RFC 9457, with a stable code.</summary>
internal sealed record Problem(string Title, int Status, string Code, string Detail, int? Line, int? Column);
