namespace StrongIds.Tests.Examples;

// begin-snippet: declaring-ids
[StrongId(Kind.Sequence, Prefix = "CU")]
public readonly partial struct CustomerId;

[StrongId<int>(Kind.Identity)]
public readonly partial record struct CountryId;

[StrongId(Kind.Gapless, Prefix = "CN-{yyyy}-", Digits = 6)]
public readonly partial struct CreditNoteNumber;

[StrongId(Kind.TypeId, Prefix = "session")]
public readonly partial struct SessionId;
// end-snippet

public class DeclarationExamples
{
    [Fact]
    public void The_manuals_ids_have_the_text_that_it_gives()
    {
        Assert.Equal("CU7 7 CN-2026-000007", $"{new CustomerId(7)} {new CountryId(7)} {new CreditNoteNumber(2026000007)}");
        Assert.Matches("^session_[0-7][0-9a-z]{25}$", SessionId.New().ToString());
    }
}
