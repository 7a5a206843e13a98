using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>Keeps all that an instance logs.</summary>
internal sealed class TestLog : ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> lines = new();

    public string Text => string.Join('\n', lines);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var line = $"{logLevel}: {formatter(state, exception)} {exception}";
        lines.Enqueue(line);

        // A bug shows in a test as a bare 500, so its cause goes where the runner prints it.
        if (eventId.Name == "LogBug")
            Console.Error.WriteLine(line);
    }

    public void Dispose() { }
}
