using Microsoft.EntityFrameworkCore;

namespace StrongIds.LeaseWorker;

[StrongId(Kind.Snowflake)]
public readonly partial struct PostId;

public sealed class Post
{
    public PostId Id { get; set; }
}

public sealed class ChatContext(DbContextOptions options) : DbContext(options)
{
    public DbSet<Post> Posts => Set<Post>();
}
