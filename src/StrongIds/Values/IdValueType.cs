using System.Data;
using System.Numerics;

namespace StrongIds.Values;

/// <summary>A type that an ID can hold. Other code asks for a trait of it, and does not test for the type.</summary>
internal sealed class IdValueType
{
    // A new integer type also needs its cases in Primitives.
    private static readonly IdValueType[] All =
    [
        Integer<long>(DbType.Int64),
        Integer<int>(DbType.Int32),
        Integer<short>(DbType.Int16),
        Integer<ulong>(DbType.UInt64, typeof(decimal), typeof(long)),
        Integer<uint>(DbType.UInt32, typeof(long), typeof(decimal), typeof(int)),
        Integer<ushort>(DbType.UInt16, typeof(int), typeof(long), typeof(decimal), typeof(short)),
        Integer<byte>(DbType.Byte, typeof(short), typeof(int), typeof(long), typeof(decimal)),
        Integer<decimal>(DbType.Decimal, typeof(long), typeof(int), typeof(short)),
        new(typeof(Guid), DbType.Guid, number => new Guid(number, 0, 0, new byte[8]), _ => Guid.NewGuid())
        {
            IsUuid = true,
        },
        new(typeof(string), DbType.String, number => $"Part{number}", _ => Guid.NewGuid().ToString())
        {
            IsText = true,
        },
    ];

    private readonly Func<int, object> _sample;
    private readonly Func<long, object> _standIn;

    private IdValueType(Type clrType, DbType dbType, Func<int, object> sample, Func<long, object> standIn)
    {
        ClrType = clrType;
        DbType = dbType;
        _sample = sample;
        _standIn = standIn;
    }

    public Type ClrType { get; }

    public DbType DbType { get; }

    public bool IsInteger { get; private init; }

    public bool IsText { get; private init; }

    public bool IsUuid { get; private init; }

    /// <summary>The least value of an integer.</summary>
    public Int128 Least { get; private init; } = long.MinValue;

    /// <summary>The greatest value of an integer.</summary>
    public Int128 Greatest { get; private init; } = long.MaxValue;

    /// <summary>The greatest value that a counter can give it, since counters count in longs.</summary>
    public long MaxValue => long.CreateSaturating(Greatest);

    public bool IsUnsigned => Least == 0;

    public bool IsWide => Greatest > long.MaxValue;

    /// <summary>What a column can be where a database lacks this type, best first.</summary>
    public IReadOnlyList<Type> Substitutes { get; private init; } = [];

    /// <summary>Whether every database has the type, also for an identity column.</summary>
    public bool IsPortable => Substitutes.Count == 0;

    /// <summary>Returns null for a type that no ID can hold.</summary>
    public static IdValueType? Find(Type? type)
    {
        foreach (var candidate in All)
        {
            if (candidate.ClrType == type)
            {
                return candidate;
            }
        }

        return null;
    }

    public bool Holds(Int128 number) => number >= Least && number <= Greatest;

    /// <summary>A value for trying out a user's code. Neighbouring numbers give different values.</summary>
    public object Sample(int number) => _sample(number);

    /// <summary>
    /// A temporary key: a negative one, or else one from the upper half. Count the ordinals from 1. The keys rise,
    /// since EF Core inserts rows in their order.
    /// </summary>
    public object StandIn(long ordinal) => _standIn(ordinal);

    private static IdValueType Integer<T>(DbType dbType, params Type[] substitutes)
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        var max = long.CreateSaturating(T.MaxValue);
        var (first, count) = T.IsZero(T.MinValue) ? ((max / 2) + 1, max / 2) : (-max, max);
        object Distant(long ordinal) => T.CreateChecked(first + (ordinal % count));

        return new(typeof(T), dbType, number => T.CreateTruncating(number), Distant)
        {
            IsInteger = true,
            Least = Int128.CreateChecked(T.MinValue),
            Greatest = Int128.CreateChecked(T.MaxValue),
            Substitutes = substitutes,
        };
    }
}
