using System.Net;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Web.Reports;

internal static class Rejected
{
    /// <summary>Brings a form back with its page, when a workflow has answered it with a report of errors.</summary>
    public static Refusal Because(string detail) => new(HttpStatusCode.UnprocessableEntity, "REJECTED", detail);
}
