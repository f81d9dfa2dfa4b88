using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace StrongIds.Migrations.Tests.Format2.Migrations
{
    /// <inheritdoc />
    public partial class InitialPostgreSql2 : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "app");

            migrationBuilder.CreateSequence(
                name: "auto_seq",
                schema: "app");

            migrationBuilder.CreateSequence(
                name: "hi_lo_seq",
                schema: "app",
                startValue: 0L,
                minValue: 0L);

            migrationBuilder.CreateSequence(
                name: "n",
                schema: "app");

            migrationBuilder.CreateSequence(
                name: "sequence_seq",
                schema: "app");

            migrationBuilder.CreateSequence(
                name: "text_luhn_from50_seq",
                schema: "app",
                startValue: 50L);

            migrationBuilder.CreateTable(
                name: "Auto",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false, defaultValueSql: "nextval('app.auto_seq')"),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Auto", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "ByShopRenamed",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ByShopRenamed", x => new { x.Shop, x.Id });
                });

            migrationBuilder.CreateTable(
                name: "DatedText",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<string>(type: "character varying(11)", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_DatedText", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Gapless",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Gapless", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "HiLo",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_HiLo", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Identity",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Identity", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "SeqOpaque",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SeqOpaque", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Sequence",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Sequence", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "strong_id_counters",
                schema: "app",
                columns: table => new
                {
                    name = table.Column<string>(type: "character varying(128)", maxLength: 128, nullable: false),
                    scope = table.Column<string>(type: "character varying(200)", maxLength: 200, nullable: false),
                    period = table.Column<long>(type: "bigint", nullable: false),
                    last_used = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_strong_id_counters", x => new { x.name, x.scope, x.period });
                });

            migrationBuilder.CreateTable(
                name: "Table",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Table", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "TextLuhnFrom50",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<string>(type: "character varying(22)", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_TextLuhnFrom50", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "UuidV5",
                schema: "app",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "uuid", nullable: false),
                    Shop = table.Column<int>(type: "integer", nullable: false),
                    Region = table.Column<int>(type: "integer", nullable: false),
                    Town = table.Column<string>(type: "character varying(20)", maxLength: 20, nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_UuidV5", x => x.Id);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Auto",
                schema: "app");

            migrationBuilder.DropTable(
                name: "ByShopRenamed",
                schema: "app");

            migrationBuilder.DropTable(
                name: "DatedText",
                schema: "app");

            migrationBuilder.DropTable(
                name: "Gapless",
                schema: "app");

            migrationBuilder.DropTable(
                name: "HiLo",
                schema: "app");

            migrationBuilder.DropTable(
                name: "Identity",
                schema: "app");

            migrationBuilder.DropTable(
                name: "SeqOpaque",
                schema: "app");

            migrationBuilder.DropTable(
                name: "Sequence",
                schema: "app");

            migrationBuilder.DropTable(
                name: "strong_id_counters",
                schema: "app");

            migrationBuilder.DropTable(
                name: "Table",
                schema: "app");

            migrationBuilder.DropTable(
                name: "TextLuhnFrom50",
                schema: "app");

            migrationBuilder.DropTable(
                name: "UuidV5",
                schema: "app");

            migrationBuilder.DropSequence(
                name: "auto_seq",
                schema: "app");

            migrationBuilder.DropSequence(
                name: "hi_lo_seq",
                schema: "app");

            migrationBuilder.DropSequence(
                name: "n",
                schema: "app");

            migrationBuilder.DropSequence(
                name: "sequence_seq",
                schema: "app");

            migrationBuilder.DropSequence(
                name: "text_luhn_from50_seq",
                schema: "app");
        }
    }
}
