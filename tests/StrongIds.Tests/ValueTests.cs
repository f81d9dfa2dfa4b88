namespace StrongIds.Tests;

public class ValueTests
{
    [Fact]
    public void An_id_reads_and_writes_its_text() => Assert.Equal("OD42", OrderId.Parse(" od042 ").ToString());
}
