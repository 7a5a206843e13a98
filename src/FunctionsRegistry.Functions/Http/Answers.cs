using System.Net;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace FunctionsRegistry.Functions.Http;

/// <summary>The shapes that the REST API answers in.</summary>
internal static class Answers
{
    public static IResult Json(object body, int status = StatusCodes.Status200OK) =>
        Results.Json(body, ApiJson.Options, statusCode: status);

    public static IResult Created(object body) => Json(body, StatusCodes.Status201Created);

    public static IResult Saved(object body, bool isNew) => isNew ? Created(body) : Json(body);

    public static async Task<IResult> NoContentAsync(Task work)
    {
        await work;
        return Results.NoContent();
    }

    /// <summary>The report, with the status that goes with its own.</summary>
    public static IResult Report(ApiCall call, TargetAccess target, Report report) =>
        Report(
            call,
            target,
            report,
            subject: null,
            report switch
            {
                { IsRefused: true } => StatusCodes.Status422UnprocessableEntity,
                { Status: ReportStatus.Published } => StatusCodes.Status201Created,
                _ => StatusCodes.Status200OK,
            }
        );

    /// <summary>A report merged with what it is about, or just the report for a caller who asks for Markdown.</summary>
    public static IResult Report(ApiCall call, TargetAccess target, Report report, object? subject, int status)
    {
        var url = call.Links.Report(target.Target, report);
        return WantsMarkdown(call.Request)
            ? Results.Text(
                MarkdownReport.Render(report, Uri.TryCreate(url, UriKind.Absolute, out var link) ? link : null),
                "text/markdown; charset=utf-8",
                statusCode: status
            )
            : Json(
                ApiJson.Merge(
                    subject,
                    new ReportView(
                        report.Status,
                        report.VersionId,
                        report.CheckId,
                        url,
                        report.Valid,
                        report.Initial ? true : null
                    ),
                    report.Findings
                ),
                status
            );
    }

    public static IResult Problem(HttpRequest request, Refusal refusal)
    {
        var headers = request.HttpContext.Response.Headers;
        if (refusal.Status == HttpStatusCode.Unauthorized)
            headers.WWWAuthenticate = "Bearer";
        if (refusal.Status == HttpStatusCode.ServiceUnavailable)
            headers.RetryAfter = "5";
        if (refusal.Omission is { } omission)
            headers[Omission.SubjectHeader] = Uri.EscapeDataString(omission.Subject);

        var status = (int)refusal.Status;
        var problem = new Problem(
            ReasonPhrases.GetReasonPhrase(status),
            status,
            refusal.Code,
            refusal.Message,
            refusal.Line,
            refusal.Column
        );
        return Results.Json(problem, ApiJson.Options, "application/problem+json", status);
    }

    private static bool WantsMarkdown(HttpRequest request) =>
        request
            .GetTypedHeaders()
            .Accept.Where(type =>
                type.Quality is not 0 && (type.MediaType == "text/markdown" || type.MediaType == "application/json")
            )
            .MaxBy(type => type.Quality ?? 1)
            ?.MediaType == "text/markdown";
}
