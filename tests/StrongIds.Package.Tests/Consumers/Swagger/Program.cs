var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSwaggerGen(options => options.UseStrongIds());
