using System.Net;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Remote;

/// <summary>A fault that the registry explained. Catch it by its code or status where a command expects one.</summary>
/// <param name="omission">What the problem stands for, if its fix is a command or an option here.</param>
internal sealed class ApiProblem(HttpStatusCode status, string code, string detail, Omission? omission = null)
    : Failure(ExitCodeOf(status, code), code, omission?.ForCommandLine ?? detail)
{
    public HttpStatusCode Status => status;

    public Omission? Omission => omission;

    public static bool IsMissingOption(string code) => code is ErrorCodes.MissingService or ErrorCodes.MissingUrl;

    private static int ExitCodeOf(HttpStatusCode status, string code)
    {
        var couldNotJudge = status is HttpStatusCode.Unauthorized or >= HttpStatusCode.InternalServerError;
        return couldNotJudge || IsMissingOption(code) ? ExitCodes.Fault : ExitCodes.Refused;
    }
}
