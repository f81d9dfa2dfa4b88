using StrongIds.Making;
using StrongIds.Text;
using StrongIds.Values;

namespace StrongIds.Kinds;

/// <summary>What sets one kind apart. Only this file names particular kinds: other code asks for a trait.</summary>
internal sealed class KindTraits
{
    private KindTraits(ValueSource source) => Source = source;

    private delegate object MakerFactory(string idName, StrongIdAttribute declaration, SnowflakeLayout layout);

    /// <summary>A composite has no options, so generated code passes no declaration for it.</summary>
    public static StrongIdAttribute CompositeDeclaration => new(Kind.Composite);

    /// <summary>A declaration's Sql overrules this, so ask the descriptor for the source of one ID type.</summary>
    public ValueSource Source { get; }

    public SequenceUse Sequences { get; private init; }

    /// <summary>Whether each number of the counter stands for BlockSize values.</summary>
    public bool MultipliesByBlockSize { get; private init; }

    /// <summary>Whether the value is a string of ASCII, which is put in canonical form as the ID is made.</summary>
    public bool HoldsCanonicalCode { get; private init; }

    /// <summary>The text of a typical value, where the format's own example would not pass for this kind.</summary>
    public string? ExampleBody { get; private init; }

    /// <summary>Whether the integer packs fields: it has no sign, and more digits than JavaScript holds.</summary>
    private bool IsBitField { get; init; }

    /// <summary>Null when the text is that of the value type.</summary>
    private Func<StrongIdAttribute, IdFormat>? Format { get; init; }

    private MakerFactory? Maker { get; init; }

    public static KindTraits Of(Kind kind) => kind switch
    {
        Kind.Assigned => new(ValueSource.Application),
        Kind.Composite => new(ValueSource.Application),
        Kind.Custom => new(ValueSource.Generator),
        Kind.Identity => new(ValueSource.Insert),
        Kind.Auto => new(ValueSource.Insert) { Sequences = SequenceUse.WherePreferred },
        Kind.Sequence => new(ValueSource.Counter) { Sequences = SequenceUse.WhereAvailable },
        Kind.Table => new(ValueSource.Counter),
        Kind.HiLo => new(ValueSource.Counter) { Sequences = SequenceUse.WhereAvailable, MultipliesByBlockSize = true },
        Kind.Gapless => new(ValueSource.Transaction),
        Kind.Uuid => new(ValueSource.Process) { Maker = (_, _, _) => new UuidMaker() },
        Kind.UuidV5 => new(ValueSource.Application) { ExampleBody = "2ed6657d-e927-568b-95e1-2665a8aea6a2" },
        Kind.UuidV7 => new(ValueSource.Process)
        {
            Maker = (idName, _, _) => new UuidV7Maker(idName),
            ExampleBody = "0194565f-dd1d-7cc7-b4df-8271306d23c0",
        },
        Kind.UuidSqlServer => new(ValueSource.Process)
        {
            Maker = (idName, _, _) => new UuidSqlServerMaker(idName),
            ExampleBody = "5b1e7c3a-94d2-8cc7-b4df-0194565fdd1d",
        },
        Kind.Ulid => new(ValueSource.Process)
        {
            Maker = (idName, _, _) => UuidV7Maker.ForUlid(idName),
            Format = declaration => Base32Format.ForUlid(declaration.Prefix),
        },
        Kind.TypeId => new(ValueSource.Process)
        {
            Maker = (idName, _, _) => new UuidV7Maker(idName),
            Format = declaration => Base32Format.ForTypeId(declaration.Prefix),
        },
        Kind.Snowflake => new(ValueSource.Process)
        {
            Maker = (idName, declaration, layout) => new SnowflakeMaker(idName, layout, declaration.Sql is not null),
            IsBitField = true,
            ExampleBody = "268435456000012289",
        },
        Kind.Random => new(ValueSource.Process)
        {
            Maker = (_, declaration, _) => new RandomMaker(RandomFormat.LengthOf(declaration)),
            Format = declaration => new RandomFormat(declaration),
            HoldsCanonicalCode = true,
        },
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This kind is unknown. Upgrade StrongIds."),
    };

    public IdFormat<TValue> CreateFormat<TValue>(string idName, StrongIdAttribute declaration, IdValueType held)
        where TValue : notnull =>
        (IdFormat<TValue>)(Format?.Invoke(declaration) ?? FormatOfValue<TValue>(idName, declaration, held));

    /// <summary>The text that an opaque ID has where only the application sees it: its prefix and its number.</summary>
    public IdFormat<TValue> CreateRevealingFormat<TValue>(StrongIdAttribute declaration)
        where TValue : notnull =>
        new IntegerFormat<TValue>(declaration.Prefix, digits: 0, allowsNegative: !IsBitField, !IsBitField);

    /// <summary>Returns null for a kind whose values come from elsewhere.</summary>
    public IdMaker<TValue>? CreateMaker<TValue>(
        string idName, StrongIdAttribute declaration, SnowflakeLayoutAttribute? layout)
        where TValue : notnull => (IdMaker<TValue>?)Maker?.Invoke(idName, declaration, SnowflakeLayout.Of(layout));

    private IdFormat FormatOfValue<TValue>(string idName, StrongIdAttribute declaration, IdValueType held)
        where TValue : notnull => held switch
        {
            { IsText: true } => new StringFormat(declaration),
            { IsUuid: true } => new UuidFormat(declaration.Prefix, declaration.Dashes),
            _ when declaration.Opaque => new OpaqueFormat<TValue>(idName, declaration.Prefix ?? "", !IsBitField),
            _ when declaration.CheckDigit == CheckDigit.None => FormatOfDigits<TValue>(declaration),
            _ => new CheckedFormat<TValue>(FormatOfDigits<TValue>(declaration), declaration.CheckDigit),
        };

    private IdFormat<TValue> FormatOfDigits<TValue>(StrongIdAttribute declaration)
        where TValue : notnull
    {
        var allowsNegative = !IsBitField && string.IsNullOrEmpty(declaration.Prefix);
        return DatePattern.Find(declaration.Prefix) is { } date
            ? new DatedFormat<TValue>(declaration, date)
            : new IntegerFormat<TValue>(declaration.Prefix, declaration.Digits, allowsNegative, !IsBitField);
    }
}
