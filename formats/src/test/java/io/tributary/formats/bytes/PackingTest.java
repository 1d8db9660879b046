package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.testing.Trickle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class PackingTest {
    static byte[] pack(Packing packing, String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (packing) {
            case GZIP -> new GZIPOutputStream(packed);
            case ZSTD -> new ZstdOutputStream(packed).setChecksum(true);
            case BZIP2 -> new BZip2CompressorOutputStream(packed);
            case XZ -> new XZOutputStream(packed, new LZMA2Options(1));
        }) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @EnumSource
    void streamsInARowAreOneFileHoweverItArrives(Packing packing) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (String part : List.of("src,dst\na,", "", "b\nc,d\n")) {
            file.write(pack(packing, part));
        }
        Reading reading = Reading.plain().edges(() -> new Trickle(file.toByteArray(), new Random(1), 3));
        assertThat(reading.clean()).containsExactly("a~b", "c~d");
        assertThat(reading.notes).singleElement().asString().startsWith("in: " + packing + ", UTF-8");
    }

    @ParameterizedTest
    @EnumSource
    void aFileThatIsCutOrDamagedIsRefused(Packing packing) throws IOException {
        byte[] file = pack(
                packing,
                IntStream.range(0, 300).mapToObj(i -> i + "," + i * 7919 + "\n").collect(Collectors.joining()));
        for (int length = 12; length < file.length; length += 7) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> Reading.plain().edges(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("in: the " + packing + " data is cut off");
        }
        file[file.length / 2] ^= 0x10;
        assertThatThrownBy(() -> Reading.plain().edges(file)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @EnumSource
    void aFailureOfTheStorageIsNoDamage(Packing packing) throws IOException {
        byte[] file = pack(packing, "a,b\n");
        InputStream failing =
                new SequenceInputStream(new ByteArrayInputStream(file, 0, file.length - 3), new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw new IOException("the disk is gone");
                    }
                });
        assertThatThrownBy(() -> new Unpacked("in", packing, failing).readAllBytes())
                .isInstanceOf(IOException.class)
                .hasMessage("the disk is gone");
    }
}
