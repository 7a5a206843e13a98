using System.Globalization;

namespace FunctionsRegistry.Protocol.Bodies;

internal enum ContractState
{
    /// <summary>Its artifacts for this version are stored.</summary>
    Built,

    /// <summary>The trigger has yet to build them.</summary>
    Pending,

    /// <summary>It does not build on this version.</summary>
    Failed,

    /// <summary>It is not at fault, but the version has no schema to serve or is invalid.</summary>
    Skipped,
}
