namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>A registry or a target that a <see cref="CliUser"/> can be pointed at.</summary>
internal interface ICliConnection
{
    /// <summary>The environment variables that lead <c>fnreg</c> there.</summary>
    Dictionary<string, string> CliVariables();
}
