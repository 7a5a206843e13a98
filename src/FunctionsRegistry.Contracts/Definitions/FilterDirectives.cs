namespace FunctionsRegistry.Contracts.Definitions;

/// <summary>The directives that any schema may use without declaring them, and that no contract shows.</summary>
internal static class FilterDirectives
{
    public const string Tag = "tag";
    public const string Inaccessible = "inaccessible";
    public const string Public = "public";
    public const string Expose = "expose";
    public const string Hide = "hide";
    public const string Internal = "internal";

    public static readonly ImmutableArray<string> All = [Tag, Inaccessible, Public, Expose, Hide, Internal];
}
