using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

public sealed class OmissionTests
{
    [Fact]
    public void A_client_rebuilds_each_omission_from_its_code_and_subject()
    {
        Omission[] omissions =
        [
            Omission.Graph("shop"),
            Omission.Target("shop", "staging"),
            Omission.ServiceName("shop"),
            Omission.ServiceUrl("team/orders. v2"),
        ];

        Assert.All(omissions, omission => Assert.Equal(omission, Omission.Find(omission.Code, omission.Subject)));
    }

    [Theory]
    [InlineData("TARGET_NOT_FOUND", "shop")]
    [InlineData("FORBIDDEN", "shop")]
    public void Another_problem_is_no_omission(string code, string subject) =>
        Assert.Null(Omission.Find(code, subject));
}
