package io.tributary.formats.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.flink.Query;
import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.DuckDb;
import io.tributary.formats.testing.Reading;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"uncompressed,V1", "snappy,V1", "gzip,V2", "zstd,V2", "brotli,V1", "lz4_raw,V2"})
    void everyCodecAndEncodingIsRead(String codec, String version) throws Exception {
        String rows =
                "SELECT 'x' || i AS note, i * 7919 AS src, 'é' || (CASE WHEN i < 2500 THEN i % 9 ELSE i END) AS dst FROM range(5000) t(i)";
        byte[] file = DuckDb.parquet(
                folder, rows, "COMPRESSION " + codec + ", ROW_GROUP_SIZE 2048, PARQUET_VERSION " + version);
        Reading reading = Reading.plain().edges(file);
        assertThat(reading.clean()).isEqualTo(DuckDb.column("SELECT src || '~' || dst FROM (" + rows + ")"));
        assertThat(reading.notes).containsExactly("in: Parquet, 2 of 3 columns; ends in \"src\" and \"dst\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(-7)::TINYINT",
                "4000000000::UINTEGER",
                "18446744073709551615::UBIGINT",
                "DATE '2026-03-04'",
                "1.50::DECIMAL(4,2)",
                "(-123456789012345678901234567890)::DECIMAL(38,0)",
                "'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'::UUID",
                "'b'::ENUM('a','b')",
                "0.25::DOUBLE"
            })
    void anIdIsWrittenAsCsvWouldHaveIt(String value) throws Exception {
        assertThat(Reading.plain()
                        .edges(DuckDb.parquet(folder, "SELECT " + value + " AS a, 'x' AS b", ""))
                        .clean())
                .isEqualTo(DuckDb.column("SELECT (" + value + ")::VARCHAR || '~x'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --timed | SELECT 1 src, 2.0::DOUBLE dst, TIMESTAMP '1970-01-01 00:00:01.5' ts | 1~2@1500000
            --columns 3,1 | SELECT 1 a, {'x': 5} b, 2 c | 2~1
            --columns p.id,p.card.no | SELECT {'id': 1, 'card': {'no': 2}} p | 1~2
            --at-least score=0.9 | SELECT * FROM (VALUES (1, 2, 0.9::FLOAT), (3, 4, 0.1)) t(src, dst, score) | 1~2; 3; 4
            --link u,mails | SELECT * FROM (VALUES (1, ['a', NULL, 'b']), (2, []), (3, NULL), (4, ['c'])) t(u, mails) | u:1~mails:a; u:1~mails:b; u:2; u:3; u:4~mails:c
            --link u,c.mail | SELECT 1 u, [{'mail': 'a', 'n': [1]}, {'mail': 'b', 'n': [2, 3]}] c | u:1~mail:a; u:1~mail:b
            --link u,p.anon | SELECT * FROM (VALUES (1, MAP {'x': 'y', 'anon': 'a'}), (2, MAP {}), (3, NULL), (4, MAP {'anon': 'b'})) t(u, p) | u:1~anon:a; u:2; u:3; u:4~anon:b
            --deletions | SELECT * FROM (VALUES ('c', NULL, {'src': 1, 'dst': 2}), ('u', {'src': 1, 'dst': 2}, {'src': 1, 'dst': 3}), ('d', {'src': 1, 'dst': 3}, NULL)) t(op, "before", "after") | 1~2; DELETE 1~2; 1~3; DELETE 1~3
            --name nodes.parquet | SELECT 1 id, 'ann' "name" | 1
            --int64 | SELECT 1 src, 2 dst WHERE false |
            """)
    void optionsMeanWhatTheyMeanForText(String options, String query, String entries) throws Exception {
        assertThat(String.join(
                        "; ",
                        Reading.with(options)
                                .edges(DuckDb.parquet(folder, query, ""))
                                .clean()))
                .isEqualTo(entries == null ? "" : entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
        --name in § (i * 7919 - 99999)::INT
        --name in § i * 1999999999999 - 1999999999999
        --int64   § i * 7919 - 99999
        --int64   § '' || i * 7919
        --name in § ['plain' || i, 'é' || i, '\\N', '', '7', '1.5E+11', repeat('x', 5000)][i % 7 + 1]
        --name in § CASE WHEN i % 97 = 0 THEN 'é' ELSE 'plain' END || i
        """)
    void theShortWayForPlainPairsGivesWhatTheLongWayDoes(String options, String value) throws Exception {
        String rows =
                "SELECT CASE WHEN i % (CASE WHEN i < 1000 THEN 11 ELSE 701 END) > 0 THEN VALUE END dst, (SELECT VALUE FROM (SELECT t.i // 3 i)) src, 1 w FROM range(5000) t(i)"
                        .replace("VALUE", value);
        byte[] file = DuckDb.parquet(folder, rows, "ROW_GROUP_SIZE 2048");
        Reading quick = Reading.with(options).edges(file);
        Reading tested = Reading.with(options + " --at-least w=0").edges(file);
        assertThat(quick.records).hasSizeGreaterThan(1000).isEqualTo(tested.records);
        assertThat(Reading.with(options).batches(() -> new ByteArrayInputStream(file), 8192).stream()
                        .flatMap(List::stream))
                .containsExactlyElementsOf(tested.records);
        assertThat(quick.rejects)
                .isNotEmpty()
                .map(reject -> reject.position() + reject.reason())
                .isEqualTo(tested.rejects.stream()
                        .map(reject -> reject.position() + reject.reason())
                        .toList());
    }

    @Test
    void queriesAndBlockedIdsMayBeParquetToo() throws Exception {
        assertThat(Reading.plain()
                        .queries(DuckDb.parquet(folder, "SELECT 'a' src, 'b' dst", ""))
                        .clean())
                .containsExactly(Query.connected("a", "b").toString());
        assertThat(Reading.plain()
                        .ids(DuckDb.parquet(folder, "SELECT 'a' id, 7 n", ""))
                        .clean())
                .containsExactly("a");
    }

    @Test
    void whatCannotBeReadIsRefusedByName() throws Exception {
        byte[] file = DuckDb.parquet(folder, "SELECT 1 a, 2 b, 3 c", "");
        assertRefused(file, "choose with --columns");
        assertRefused(Arrays.copyOf(file, file.length - 1), "cut off");
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(file.length - 8, 1 << 30);
        assertRefused(file, "32 MiB");
        assertRefused(
                DuckDb.parquet(
                        folder, "SELECT repeat('x', 4000) || i src, 1 dst FROM range(9000) t(i)", "COMPRESSION zstd"),
                "32 MiB");
    }

    @Test
    void ourFileIsReadByAnotherProgramAndByUsAlsoAfterAResume() throws Exception {
        int rows = 300_000;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ComponentsParquet table = ComponentsParquet.start(out, IdType.TEXT);
        for (int i = 0; i < rows; i++) {
            table.add(new Component<>("=a long, long \"id\" é" + i, "c" + i % 7, i, true));
            table = i == 5 ? ComponentsParquet.resume(out, table.flush()) : table;
        }
        table.finish();
        Path file = Files.write(folder.resolve("ours.parquet"), out.toByteArray());
        assertThat(DuckDb.column("SELECT count(*) FROM '" + file
                        + "' WHERE vertex = '=a long, long \"id\" é' || size AND component = 'c' || size % 7"))
                .containsExactly("" + rows);
        assertThat(Reading.plain().batches(() -> new ByteArrayInputStream(out.toByteArray()), 10_000).stream()
                        .flatMap(List::stream))
                .hasSize(rows)
                .startsWith("=a long, long \"id\" é0~c0");

        byte[] damaged = out.toByteArray();
        damaged[60] ^= 1;
        assertRefused(damaged, "checksum");
    }

    @Test
    void numbersStayNumbersAndNoRowsAreAFile() throws Exception {
        Path file = folder.resolve("empty.parquet");
        try (OutputStream out = Files.newOutputStream(file)) {
            ComponentsParquet.start(out, IdType.INT64).finish();
        }
        assertThat(DuckDb.column("SELECT column_type FROM (DESCRIBE '" + file + "')"))
                .containsExactly("BIGINT", "BIGINT", "BIGINT");
        assertThat(Reading.plain().edges(Files.readAllBytes(file)).clean()).isEmpty();
    }

    private static void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> Reading.plain().edges(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
