using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Tests.Platform.Settings;

public sealed class InstanceMemoryTests
{
    private const int Megabyte = 1 << 20;

    [Theory]
    [InlineData("512")]
    [InlineData("2048")]
    [InlineData("4096")]
    public void All_the_caches_together_leave_more_than_half_of_the_heap(string size)
    {
        var options = Bound(("InstanceMemoryMB", size));
        var memory = options.Memory;
        var textsAndDocuments = options.Artifacts.CacheBytes * 3 / 2;

        var all = textsAndDocuments + memory.SmallGuards + memory.LargeGuards + memory.Derived + memory.ComposerAnswers;

        Assert.InRange(all, memory.HeapBytes / 4, memory.HeapBytes / 2);
    }

    [Fact]
    public void An_instance_of_unknown_size_is_taken_for_the_usual_one()
    {
        Assert.Equivalent(Bound(("InstanceMemoryMB", "2048")), Bound());
        Assert.Equal(128 * Megabyte, Bound().Artifacts.CacheBytes);
    }

    [Theory]
    [InlineData("512", 0.75, 1.25, 5, 16)]
    [InlineData("2047", 0.75, 1.25, 5, 16)]
    [InlineData("2048", 10, 12, 25, 150)]
    [InlineData("4096", 10, 12, 25, 150)]
    public void The_default_limits_follow_the_size(
        string size,
        double schema,
        double target,
        int request,
        int contracts
    )
    {
        var limits = Bound(("InstanceMemoryMB", size)).Limits;

        Assert.Equal(schema * Megabyte, limits.SchemaBytes);
        Assert.Equal(target * Megabyte, limits.TargetBytes);
        Assert.Equal(request * Megabyte, limits.RequestBytes);
        Assert.Equal(contracts * Megabyte, limits.ContractBytes);
    }

    [Fact]
    public void What_an_operator_set_counts_on_a_small_instance_even_if_it_is_the_usual_default()
    {
        var options = Bound(
            ("InstanceMemoryMB", "512"),
            ("Limits:SchemaBytes", $"{10 * Megabyte}"),
            ("Artifacts:CacheBytes", $"{128 * Megabyte}")
        );

        Assert.Equal(10 * Megabyte, options.Limits.SchemaBytes);
        Assert.Equal(128 * Megabyte, options.Artifacts.CacheBytes);
        Assert.Equal(1.25 * Megabyte, options.Limits.TargetBytes);
    }

    [Fact]
    public void A_size_that_is_too_small_or_no_number_is_refused_by_name()
    {
        var validator = new RegistryOptionsValidator(new ConfigurationBuilder().Build());

        Assert.Contains(
            "Registry__InstanceMemoryMB must be at least 512.",
            validator.Validate(null, Bound(("InstanceMemoryMB", "511"))).Failures!
        );
        Assert.Equal(
            ["Registry__InstanceMemoryMB must be a whole number, without a unit."],
            Assert.Throws<OptionsValidationException>(() => Bound(("InstanceMemoryMB", "2GB"))).Failures
        );
    }

    private static RegistryOptions Bound(params (string Name, string Value)[] settings)
    {
        var values = settings.ToDictionary(setting => $"Registry:{setting.Name}", string? (setting) => setting.Value);
        var options = new RegistryOptions();
        SettingsBinder.Bind(options, new ConfigurationBuilder().AddInMemoryCollection(values).Build());
        return options;
    }
}
