using System.Net;
using System.Net.Sockets;

namespace FunctionsRegistry.EndToEnd.Tests.Dev;

public sealed class DevCommandTests : IDisposable
{
    private readonly TempFolder data = new();

    public void Dispose() => data.Dispose();

    [Fact]
    public async Task The_commands_that_the_demo_prints_work_and_hold_no_secret()
    {
        string[] command =
        [
            "dev",
            "--demo",
            "--port",
            "0",
            "--data",
            data.Path,
            "--storage",
            await TestStorage.NewAccountAsync(),
        ];

        // The second start finds the demo in place.
        for (var start = 0; start < 2; start++)
        {
            using var dev = await Fnreg.StartAsync(command);
            var printed = await dev.WaitForOutputAsync("contract-previews");
            var script = string.Join(
                '\n',
                printed.Split('\n').Select(line => line.Trim()).Where(line => line.Split(' ')[0] is "export" or "curl")
            );
            using var shell = new ChildProcess("bash", ["-e"]);
            var output = (await shell.FinishAsync(script)).OutputOrThrow();

            var partnerView = output[..output.IndexOf("INVALID_AUTH_KEY", StringComparison.Ordinal)];
            Assert.Contains("stationsNear", partnerView);
            Assert.DoesNotContain("lockCode", partnerView);
            Assert.Contains("Schema check failed", output);
            Assert.Contains("freeDocks", output[partnerView.Length..]);
            Assert.Contains("`Bike.lockCode` is hidden because", output);

            var stopped = await dev.StopAsync();
            Assert.Equal(0, stopped.ExitCode);
            foreach (var secret in new[] { "admin-token", "encryption-key", "demo-partner-token" })
                Assert.DoesNotContain(
                    await File.ReadAllTextAsync(Path.Combine(data.Path, secret)),
                    stopped.Output + stopped.Error
                );
        }
    }

    [Fact]
    public async Task A_taken_port_gets_a_plain_message()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var port = ((IPEndPoint)taken.LocalEndpoint).Port;

        await ExpectFaultAsync($"Port {port} is in use", ["--port", $"{port}"]);
    }

    [Fact]
    public Task A_missing_Node_gets_a_plain_message() =>
        ExpectFaultAsync("`node` was not found", ["--port", "0"], new() { ["PATH"] = data.Path });

    [Fact]
    public Task A_wrong_connection_string_gets_a_message_that_does_not_repeat_it() =>
        ExpectFaultAsync(
            "is not a storage connection string",
            ["--port", "0", "--storage", "AccountKey=hunter2"],
            absent: "hunter2"
        );

    [Theory]
    [InlineData("Registry__Limits__Services", "0", "Registry__Limits__Services must be greater than zero")]
    [InlineData("Registry__Limits__Servises", "5", "Registry__Limits__Servises is not a setting")]
    [InlineData("Registry__Limits__Services", "1k", "Registry__Limits__Services must be a whole number")]
    [InlineData("Registry__RepairInterval", "5m", "Registry__RepairInterval must be a duration")]
    [InlineData("Registry__Artifacts__Delivery", "pigeon", "Registry__Artifacts__Delivery must be one of")]
    public async Task A_wrong_setting_is_named(string setting, string value, string message) =>
        await ExpectFaultAsync(
            message,
            ["--port", "0", "--storage", await TestStorage.NewAccountAsync()],
            new() { [setting] = value }
        );

    private async Task ExpectFaultAsync(
        string message,
        string[] arguments,
        Dictionary<string, string?>? environment = null,
        string absent = "   at "
    )
    {
        var result = await Fnreg.RunAsync(["dev", "--data", data.Path, .. arguments], environment);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.DoesNotContain(absent, result.Error);
    }
}
