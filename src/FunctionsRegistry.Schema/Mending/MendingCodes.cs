namespace FunctionsRegistry.Schema.Mending;

/// <summary>The codes of the warnings that say how a single schema was mended.</summary>
internal static class MendingCodes
{
    public const string DefaultValue = "INVALID_DEFAULT_VALUE";
    public const string Directive = "INVALID_DIRECTIVE_USE";
    public const string Repeat = "REPEATED_DEFINITION";
    public const string AppSync = "UNDECLARED_APPSYNC_NAME";

    public static bool Includes(string code) => code is DefaultValue or Directive or Repeat or AppSync;
}
