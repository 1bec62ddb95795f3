using System.Text.Json;

namespace Parkway.Tests.Planning;

/// <summary>What <c>optimize</c> says about a previous design and about a budget.</summary>
public class ReplanningTextTests : Detours
{
    [Fact]
    public void ChangesCountTheLinksThatAreGone()
    {
        string previous = Save("previous.csv", File.ReadAllText(Mesh) + "b,d,1,red\n");

        Outcome outcome = Run("optimize", $"-t 1.5 --previous {previous} --change-cost 2 OUT --json").Exits(0);

        Assert.Contains("Changes: add 1 link and remove 2, of which 1 is no longer in the input.", outcome.Error);
        Assert.Contains("With 2 charged for each added link, the total is 7.", outcome.Error);
        Assert.Equal((1, 2, 5, 7), (outcome["added"], outcome["removed"], outcome["cost"], outcome["total"]));
    }

    [Fact]
    public void AReachedStretchIsRoundedUpSoThatVerifyAcceptsIt()
    {
        Outcome outcome = Run("optimize", "-f 0 --keep MESH --budget 0 OUT --json").Exits(0);

        Assert.Contains("Stretch reached: 1.334. This is optimal", outcome.Error);
        Assert.Contains("every route is within 1.334 times the best possible.", outcome.Error);
        Assert.Equal(4 / 3.0, outcome.Json.GetProperty("stretch").GetDouble(), precision: 6);
        Assert.Equal((0, 0), (outcome["spent"], outcome["cutOffCases"]));
        Run("verify", $"{PathOf("out.csv")} -f 0 -t 1.334").Exits(0);
    }

    [Fact]
    public void ABudgetThatCutsPairsOffClaimsNoGuarantee()
    {
        Outcome outcome = Run("optimize", "-f 0 --budget 3 OUT --effort 0.05 --json");

        Assert.Contains("No guarantee holds: in 4 cases the input has a route", outcome.Error);
        Assert.DoesNotContain("Guarantee:", outcome.Error);
        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("stretch").ValueKind);
        Assert.Equal(4, outcome["cutOffCases"]);
    }

    [Fact]
    public void ABudgetBelowThePairsOwnLimitsIsNamed()
    {
        Outcome outcome = Run("optimize", "LIMITED --keep MESH --budget 0 OUT").Exits(1);

        Assert.Contains("No design within the budget of 0 links keeps the listed pairs within their", outcome.Error);
        Assert.Contains("Raise --budget", outcome.Error);
    }
}
