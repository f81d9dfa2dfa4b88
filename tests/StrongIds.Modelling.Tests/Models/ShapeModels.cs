namespace StrongIds.Modelling.Tests.Models;

/// <summary>Names every table and column that would otherwise carry the key's type name.</summary>
internal static class ShapeModels<TId>
    where TId : struct
{
    public static void Relationships(ModelBuilder model)
    {
        var author = model.Entity<Author<TId>>().ToTable("authors");
        author.HasOne(one => one.Portrait).WithOne(portrait => portrait.Author).HasForeignKey<Portrait<TId>>(portrait => portrait.Id);
        author.HasOne(one => one.Mentor).WithMany();
        author.HasMany(one => one.Notes).WithOne().HasForeignKey("AuthorId").IsRequired();
        author.HasMany(one => one.Tags).WithMany(tag => tag.Authors).UsingEntity("author_tags");
        model.Entity<Portrait<TId>>().ToTable("portraits");
        model.Entity<Note<TId>>().ToTable("notes");
        model.Entity<Tag<TId>>().ToTable("tags");
    }

    public static void ConstructorBinding(ModelBuilder model) => model.Entity<Bound<TId>>(bound =>
    {
        bound.ToTable("bound").HasKey(one => one.Id);
        bound.Property(one => one.Name);
    });

    public static void TablePerHierarchy(ModelBuilder model) =>
        model.Entity<Animal<TId>>().ToTable("animals").HasDiscriminator<int>("Kind").HasValue<Cat<TId>>(1).HasValue<Dog<TId>>(2);

    public static void TablePerType(ModelBuilder model)
    {
        model.Entity<Animal<TId>>().UseTptMappingStrategy().ToTable("animals");
        CatsAndDogs(model);
    }

    public static void TablePerConcreteType(ModelBuilder model)
    {
        model.Entity<Animal<TId>>().UseTpcMappingStrategy();
        CatsAndDogs(model);
    }

    public static void Nested(ModelBuilder model) => Parcels(model, json: false);

    public static void NestedInJson(ModelBuilder model) => Parcels(model, json: true);

    public static void OwnedCollection(ModelBuilder model) =>
        model.Entity<Basket<TId>>().ToTable("baskets").OwnsMany(basket => basket.Lines, line => line.ToTable("lines").WithOwner().HasForeignKey("BasketId"));

    public static void AlternateKey(ModelBuilder model)
    {
        model.Entity<Account<TId>>().ToTable("accounts").HasMany(account => account.Postings).WithOne().HasPrincipalKey(account => account.Number).HasForeignKey(posting => posting.AccountNumber);
        model.Entity<Posting<TId>>().ToTable("postings");
    }

    private static void Parcels(ModelBuilder model, bool json) => model.Entity<Parcel<TId>>(parcel =>
    {
        parcel.ToTable("parcels").ComplexProperty(one => one.Complex);
        if (json)
        {
            parcel.ComplexProperty(one => one.ComplexJson, complex => complex.ToJson());
            parcel.OwnsOne(one => one.Owned, owned => owned.ToJson());
        }
        else
        {
            parcel.Ignore(one => one.ComplexJson).OwnsOne(one => one.Owned);
        }
    });

    private static void CatsAndDogs(ModelBuilder model)
    {
        model.Entity<Cat<TId>>().ToTable("cats");
        model.Entity<Dog<TId>>().ToTable("dogs");
    }
}
