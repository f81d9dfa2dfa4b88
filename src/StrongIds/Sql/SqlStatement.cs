using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace StrongIds.Sql;

/// <summary>Makes a parameter whose type the provider cannot infer from its value.</summary>
internal delegate DbParameter SqlParameterFactory(DbCommand command, string name);

/// <summary>
/// Turns an interpolated string into a command. A <see cref="SqlName"/> is quoted, a nested statement is spliced in,
/// and anything else becomes a parameter, so no text from a user can be read as SQL.
/// </summary>
internal static class SqlStatement
{
    /// <summary>Stands between two statements of a batch that may have to be sent one by one.</summary>
    public static readonly FormattableString Then = $";\n";

    /// <summary>The statements between each <see cref="Then"/>, however deeply those are nested.</summary>
    public static List<FormattableString> Split(FormattableString batch)
    {
        List<List<object>> statements = [[]];
        Add(batch);
        return statements.ConvertAll(pieces => Join("", pieces));

        void Add(FormattableString part)
        {
            if (part == Then)
            {
                statements.Add([]);
                return;
            }

            // Formatting puts a null character in each argument's place.
            var texts = string.Format(null, part.Format, [.. part.GetArguments().Select(_ => "\0")]).Split('\0');
            statements[^1].Add(Verbatim(texts[0]));
            foreach (var (argument, text) in part.GetArguments().Zip(texts.Skip(1)))
            {
                if (argument is FormattableString nested)
                {
                    Add(nested);
                }
                else
                {
                    statements[^1].Add(argument!);
                }

                statements[^1].Add(Verbatim(text));
            }
        }
    }

    /// <summary>SQL that is trusted as it stands.</summary>
    public static FormattableString Verbatim(string sql) => FormattableStringFactory.Create(
        sql.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal));

    /// <summary>For places that take no parameter.</summary>
    public static FormattableString Number(long number) => Verbatim(number.ToString(CultureInfo.InvariantCulture));

    public static FormattableString Join(string separator, IEnumerable<object> items)
    {
        var arguments = items.ToArray();
        var format = string.Join(separator, arguments.Select((_, index) => $"{{{index}}}"));
        return FormattableStringFactory.Create(format, arguments);
    }

    public static string Render(FormattableString statement, Dialect dialect, Func<object?, string> bind)
    {
        var texts = statement.GetArguments().Select(object (argument) => argument switch
        {
            SqlName name => dialect.Quote(name),
            ForeignRowKey key => Render(dialect.ForAnyTextColumn(key.Text), dialect, bind),
            FormattableString nested => Render(nested, dialect, bind),
            _ => bind(argument),
        });
        return string.Format(CultureInfo.InvariantCulture, statement.Format, texts.ToArray());
    }

    // Each use gets its own parameter, in the order of the text, because Oracle binds by position.
    public static void Fill(DbCommand command, FormattableString statement, Dialect dialect) =>
        command.CommandText = Render(statement, dialect, value =>
        {
            var name = string.Create(CultureInfo.InvariantCulture, $"p{command.Parameters.Count}");
            var parameter = value is SqlParameterFactory create
                ? create(command, name)
                : CreateParameter(command, name, value);
            command.Parameters.Add(parameter);
            return dialect.ParameterMarker + name;
        });

    public static DbParameter CreateParameter(DbCommand command, string name, object? value)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = name;
        parameter.Value = value ?? DBNull.Value;
        return parameter;
    }
}
