namespace OrleansGraph.EndToEnd.Tests;

public sealed class IncidentsCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_fault_is_one_sentence_that_says_where_to_look()
    {
        var output = InProcess.Run("incidents", Services(100, fault: "18"), Calls(100), "--directed").Success;

        Assert.Contains("1 incident: 1 critical.", output);
        Assert.Contains(
            "critical: cpu at mail rose to 18 from a usual 0.1, and its caller web slowed. Look first at mail.",
            output);
    }

    [Fact]
    public void Calm_data_is_a_success_that_says_how_much_was_checked()
    {
        var output = InProcess.Run("incidents", Services(100, fault: "0.1")).Success;

        Assert.Contains("Checked 400 readings in 4 series (cpu and memory)", output);
        Assert.Contains("No incident.", output);
    }

    [Theory]
    [InlineData(10, "18", "high", "too little history: the input has 10 snapshots")]
    [InlineData(100, "full", "high", "line 123: \"full\", for the metric \"cpu\"")]
    [InlineData(100, "18", "disk=high", "the metric \"disk\", which the data does not have")]
    public void What_cannot_be_judged_is_refused_with_its_cause(int length, string fault, string tail, string cause) =>
        InProcess.Run("incidents", Services(length, fault), "--tail", tail).AssertRefused(cause);

    [Fact]
    public async Task A_killed_job_resumes_with_the_commands_result()
    {
        var path = folder.PathOf("shop.csv");
        Assert.Equal(
            "",
            InProcess.Run("generate", "services", "--services", "100", "--snapshots", "4000", "--output", path)
                .Success);

        var (before, _) = await Resumption.KillAndResume(1, "incidents", path, "--directed", "--threads", "1");

        Assert.NotEmpty(before);
    }

    private static bool IsFaulty(int time) => time is >= 60 and < 64;

    private string Services(int length, string fault) => folder.Write(
        "services.csv",
        "time,vertex,cpu,memory\n" + string.Concat(Enumerable.Range(0, length).Select(time =>
            $"{time},web,0.3,{200 + (time % 3)}\n{time},mail,{(IsFaulty(time) ? fault : "0.1")},{90 + (time % 2)}\n")));

    private string Calls(int length) => folder.Write(
        "calls.csv",
        "time,source,target,latency\n" + string.Concat(Enumerable.Range(0, length).Select(time =>
            $"{time},web,mail,{(IsFaulty(time) ? 90 : 10 + (time % 3))}\n")));
}
