using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Schema.Tests.Diffing;

public sealed class ChangeKindTests
{
    [Fact]
    public void Each_kind_has_the_traits_that_its_name_promises() => Assert.All(ChangeKind.All, kind =>
        {
            Assert.Same(kind, ChangeKind.Named(kind.Name));
            Assert.Equal(kind.Name.EndsWith("_ADDED", StringComparison.Ordinal), kind.IsAddition);
            Assert.Equal(kind.Name.EndsWith("_REMOVED", StringComparison.Ordinal), kind.IsRemoval);
            Assert.Equal(kind.Name.EndsWith("_TYPE_CHANGED", StringComparison.Ordinal), kind.ChangesType);
        });

    [Fact]
    public void Only_the_kinds_of_whole_elements_add_or_remove_one()
    {
        string[] elements = ["ENUM_VALUE", "FIELD", "FIELD_ARGUMENT", "INPUT_FIELD", "TYPE"];

        Assert.Equivalent(
            elements.Select(element => $"{element}_ADDED"),
            NamesOf(kind => kind.AddsElement),
            strict: true
        );
        Assert.Equivalent(
            elements.Select(element => $"{element}_REMOVED"),
            NamesOf(kind => kind.RemovesElement),
            strict: true
        );
    }

    [Fact]
    public void A_kind_from_a_later_release_keeps_its_name_and_has_no_traits()
    {
        var kind = ChangeKind.Named("WIDGET_ADDED");

        Assert.Equal("WIDGET_ADDED", kind.Name);
        Assert.Equal(kind, ChangeKind.Named("WIDGET_ADDED"));
        Assert.False(kind.IsAddition);
        Assert.DoesNotContain(kind, ChangeKind.All);
    }

    private static List<string> NamesOf(Func<ChangeKind, bool> hasTrait) =>
        [.. ChangeKind.All.Where(hasTrait).Select(kind => kind.Name)];
}
