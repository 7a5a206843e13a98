using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>Marks the method of a page that handles one of its forms.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OnPostAttribute(string action) : Attribute
{
    public string Action => action;
}

/// <summary>Finds the pages by their <c>@page</c> lines, and their forms by <see cref="OnPostAttribute"/>.</summary>
internal static class PageCatalog
{
    public static readonly ImmutableArray<(string Template, Type Page)> Routes =
    [
        .. from type in typeof(PageCatalog).Assembly.GetTypes()
        from route in type.GetCustomAttributes<RouteAttribute>()
        select (route.Template, type),
    ];

    private static readonly ImmutableArray<(TemplateMatcher Matcher, Type Page)> Matchers =
    [
        .. Routes.Select(route => (new TemplateMatcher(TemplateParser.Parse(route.Template), []), route.Page)),
    ];

    /// <param name="values">Gets what the path gives the route's parameters.</param>
    public static Type? Find(PathString path, RouteValueDictionary values) =>
        Matchers.FirstOrDefault(route => route.Matcher.TryMatch(path, values)).Page;

    public static IEnumerable<(string Action, MethodInfo Method)> ActionsOf(Type page) =>
        from method in page.GetMethods(BindingFlags.Instance | BindingFlags.NonPublic)
        from post in method.GetCustomAttributes<OnPostAttribute>()
        select (post.Action, method);
}
