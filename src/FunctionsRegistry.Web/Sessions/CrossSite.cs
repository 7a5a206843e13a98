using System.Net;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Web.Hosting;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Web.Sessions;

/// <summary>
/// Two defences against a post that another site made a browser send. The first also covers signing in, which has no
/// session yet.
/// </summary>
internal static class CrossSite
{
    public static void RequireOwnOrigin(HttpRequest request, ConsoleHost host)
    {
        var isOwn = (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString()) switch
        {
            ("", "") => true,
            ("", var origin) => Uri.TryCreate(origin, UriKind.Absolute, out var uri)
                && (uri.Authority == request.Host.Value || uri.Authority == new Uri(host.Origin).Authority),
            (var site, _) => site is "same-origin" or "none",
        };
        if (!isOwn)
            throw Refuse(
                "This form was sent from another site, so nothing was done. Open the console and use the form there."
            );
    }

    public static void RequireFormKey(PostedForm form, Session session)
    {
        if (!Secrets.AreEqual(form.Text(PostedForm.KeyField) ?? "", session.FormKey))
            throw Refuse("This form is from another session, so nothing was done. Reload its page and try again.");
    }

    private static Refusal Refuse(string detail) => new(HttpStatusCode.Forbidden, "CROSS_SITE_POST", detail);
}
