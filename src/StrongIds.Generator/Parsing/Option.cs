namespace StrongIds.Generator.Parsing;

/// <summary>The properties of StrongIdAttribute, in the order in which they are checked and written.</summary>
internal enum Option
{
    Prefix,
    Digits,
    CheckDigit,
    Opaque,
    Namespace,
    Dashes,
    Storage,
    Name,
    Schema,
    Start,
    BlockSize,
    Scope,
    Stripe,
    Sql,
    Length,
    Generator,
}
