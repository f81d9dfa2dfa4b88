using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Net.Http.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.TestHost;
using StrongIds.Generator.Tests;

namespace StrongIds.Web.Tests;

// begin-snippet: required-id
public sealed class Booking
{
    [RequiredId]
    public OrderId Order { get; set; }

    [RequiredId]
    public PlaceId? Place { get; set; }

    [RequiredId]
    public List<SeatId> Seats { get; set; } = [];
}
// end-snippet

public sealed record Move([RequiredId] BinId Bin, [RequiredId] PlaceId To);

[ApiController]
[Route("mvc")]
public sealed class BookingsController : ControllerBase
{
    [HttpPost("bookings")]
    public IActionResult Book(Booking booking) => Ok(booking);

    [HttpPost("moves")]
    public IActionResult Make(Move move) => Ok(move);

    [HttpPost("orders/{id}")]
    public IActionResult Touch([RequiredId] OrderId id) => Ok(id);
}

public sealed class RequiredIdTests
{
    private const string Using = "using System.ComponentModel.DataAnnotations;\n";

    [Fact]
    public Task Every_id_is_refused_when_empty_or_null_alone_in_a_list_and_as_a_key() => Ids.CheckAllAsync<Validation>();

    [Fact]
    public void A_composite_is_empty_only_when_every_part_is() => Assert.True(new RequiredIdAttribute().IsValid(new OrderLineId(new(1), 0)));

    [Theory]
    [InlineData(42L, "Int64")]
    [InlineData("OD1", "String")]
    [InlineData(new[] { 1 }, "Int32")]
    public void What_is_no_id_is_an_error_that_names_its_type(object value, string type) =>
        Assert.Contains($"type {type}. Use [Required]", Assert.Throws<InvalidOperationException>(() => new RequiredIdAttribute().IsValid(value)).Message);

    [Theory]
    [InlineData("bookings", """{"order":"OD1","place":"SH-a~1","seats":[1]}""", "")]
    [InlineData("bookings", "{}", "Order Place")]
    [InlineData("bookings", """{"order":"OD0","place":"SH-a~1","seats":[1,0]}""", "Order Seats")]
    [InlineData("moves", """{"bin":"SH-a","to":"SH-a~1"}""", "")]
    [InlineData("moves", "{}", "Bin To")]
    [InlineData("orders/OD1", "{}", "")]
    [InlineData("orders/OD0", "{}", "id")]
    public async Task Controllers_and_minimal_apis_name_each_missing_id(string path, string body, string missing)
    {
        await using var app = await TestApp.StartAsync(services => services.AddValidation().AddControllers(), app =>
        {
            app.MapControllers();
            app.MapPost("/minimal/bookings", (Booking booking) => booking);
            app.MapPost("/minimal/moves", (Move move) => move);
            app.MapPost("/minimal/orders/{id}", ([RequiredId] OrderId id) => id);
        });

        await Assert.AllAsync(["mvc", "minimal"], async host =>
        {
            var response = await app.GetTestClient().PostAsync($"/{host}/{path}", new StringContent(body, null, "application/json"));

            Assert.Equal(missing == "" ? HttpStatusCode.OK : HttpStatusCode.BadRequest, response.StatusCode);
            if (missing != "")
            {
                var errors = (await response.Content.ReadFromJsonAsync<HttpValidationProblemDetails>())!.Errors;
                Assert.Equal(missing.Split(' ').Select(name => $"The {name} field is required."), errors.SelectMany(error => error.Value).Order());
            }
        });
    }

    [Theory]
    [InlineData("class Form { [Required] public OrderId Id { get; set; } }")]
    [InlineData("class Form { [Required] public OrderLineId? Id = null; }")]
    [InlineData("record Form([Required] Local Id); [StrongId(Kind.Uuid)] partial struct Local;")]
    [InlineData("record Form([property: Required] OrderId Id);")]
    [InlineData("class Api { Delegate Get() => ([Required] OrderId id) => id; }")]
    public async Task Required_on_an_id_is_warned_of_and_fixed(string source)
    {
        Assert.Equal(["STRID027 Required"], (await Projects.AnalyzeAsync(Using + source)).Marks());
        Assert.Equal(Using + source.Replace("Required]", "RequiredId]"), await Projects.FixAsync(Using + source));
    }

    [Fact]
    public async Task The_fix_keeps_the_message() => Assert.Equal(
        """record Form([RequiredId(ErrorMessage = "Pick one")] OrderId Id);""",
        await Projects.FixAsync("""record Form([System.ComponentModel.DataAnnotations.RequiredAttribute(ErrorMessage = "Pick one")] OrderId Id);"""));

    [Theory]
    [InlineData("record Form([Required] long Id, [Required] OrderId[] Ids, [RequiredId] OrderId Order);")]
    [InlineData("record Form([Required(AllowEmptyStrings = true)] OrderId? Id);")]
    [InlineData("record Form([Required] OrderId Id); class RequiredAttribute : Attribute;")]
    public async Task Other_uses_of_Required_are_left_alone(string source) => Assert.Empty(await Projects.AnalyzeAsync(Using + source));

    [Theory]
    [InlineData("Pages_Order_razor.g.cs", 1)]
    [InlineData("Pages_Order_cshtml.g.cs", 1)]
    [InlineData("Client.g.cs", 0)]
    public async Task Of_generated_code_only_that_from_Razor_is_warned_of(string file, int warnings)
    {
        var generated = Build.Parse(Using + "record Form([Required] StrongIds.SampleIds.OrderId Id);", file);

        Assert.Equal(warnings, (await new Build(Projects.Input("", []).AddSyntaxTrees(generated)).AnalyzeAsync()).Count);
    }

    private sealed class Form<TId>
        where TId : struct
    {
        [RequiredId]
        public TId Id { get; set; }

        [RequiredId]
        public TId? Optional { get; set; }

        [RequiredId]
        public TId?[]? List { get; set; }

        [RequiredId]
        public Dictionary<TId, int>? Keyed { get; set; }

        public IEnumerable<string> Missing()
        {
            var results = new List<ValidationResult>();
            Validator.TryValidateObject(this, new(this), results, validateAllProperties: true);
            return results.SelectMany(result => result.MemberNames);
        }
    }

    private sealed class Validation : IIdCheck
    {
        public static Task RunAsync<TId>(TId id, string wrong)
            where TId : struct, IStrongId<TId>
        {
            string[] all = ["Id", "Optional", "List", "Keyed"];
            Assert.Empty(new Form<TId> { Id = id, Optional = id, List = [id], Keyed = new() { [id] = 0 } }.Missing());
            Assert.Equal(all, new Form<TId>().Missing());
            Assert.Equal(all, new Form<TId> { Optional = TId.Empty, List = [id, TId.Empty], Keyed = new() { [TId.Empty] = 1 } }.Missing());
            Assert.Equal(["List"], new Form<TId> { Id = id, Optional = id, List = [null], Keyed = [] }.Missing());
            return Task.CompletedTask;
        }
    }
}
