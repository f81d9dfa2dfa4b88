// For: CsvHelper.TypeConversion.TypeConverterCache
namespace CsvHelper
{
    using global::CsvHelper.Configuration;
    using global::CsvHelper.TypeConversion;
    using global::StrongIds.CompilerServices;
    using global::System;

    /// <summary>Lets CsvHelper read and write IDs.</summary>
    [global::Microsoft.CodeAnalysis.Embedded]
    internal static class CsvHelperStrongIds
    {
        /// <summary>Reads every ID from one field, as its text. Call it before a class map is registered.</summary>
        public static CsvReader UseStrongIds(this CsvReader reader)
        {
            reader.Context.UseStrongIds();
            return reader;
        }

        /// <summary>Writes every ID to one field, as its text. Call it before a class map is registered.</summary>
        public static CsvWriter UseStrongIds(this CsvWriter writer)
        {
            writer.Context.UseStrongIds();
            return writer;
        }

        /// <summary>Makes every ID one field that holds its text. Call it before a class map is registered.</summary>
        public static CsvContext UseStrongIds(this CsvContext context)
        {
            context.TypeConverterCache.AddConverterFactory(new Factory());
            return context;
        }

        private sealed class Factory : ITypeConverterFactory
        {
            // CsvHelper wraps the ID's own converter for a nullable one.
            public bool CanCreate(Type type) =>
                Nullable.GetUnderlyingType(type) is null && IdCodec.Find(type) is not null;

            public bool Create(Type type, TypeConverterCache cache, out ITypeConverter typeConverter)
            {
                typeConverter = new Converter(IdCodec.Find(type)!);
                return true;
            }
        }

        private sealed class Converter : DefaultTypeConverter
        {
            private readonly IdCodec _codec;

            public Converter(IdCodec codec) => _codec = codec;

            public override string? ConvertToString(object? value, IWriterRow row, MemberMapData memberMapData) =>
                value is null ? base.ConvertToString(value, row, memberMapData) : _codec.ToText(value);

            public override object? ConvertFromString(string? text, IReaderRow row, MemberMapData memberMapData)
            {
                try
                {
                    return _codec.FromToken(text ?? throw _codec.UnexpectedNull());
                }
                catch (FormatException refusal)
                {
                    // The base class gives the member's default if one is set, and hides the text if asked to.
                    var showsText = row.Configuration.ExceptionMessagesContainRawData;
                    return memberMapData.UseDefaultOnConversionFailure || !showsText
                        ? base.ConvertFromString(text, row, memberMapData)
                        : throw new TypeConverterException(
                            this, memberMapData, text, row.Context, refusal.Message, refusal);
                }
            }
        }
    }
}
