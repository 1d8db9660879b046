package io.tributary.formats.detect.table;

import io.tributary.formats.BadInputException;
import io.tributary.formats.InputFile;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.row.Names;
import io.tributary.formats.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the other files of a directory tell about a table: its header if it is a later part, and whether it lists nodes. */
record Siblings(Probe probe) {
    /** So many of the first parts are opened to find a header. */
    private static final int ASKED = 2;

    /** The header of another file, and the first row under it, if any. */
    record Header(String file, List<String> names, List<String> row) {}

    /** The header for rows that have none: that of a file named so, or else of a first part, if it is of the same table. */
    Optional<Header> header(char separator, List<String> row) {
        List<InputFile> all = probe.input().siblings();
        Stream<InputFile> earlier = all.stream()
                .limit(ASKED)
                .filter(file -> file.name().compareTo(probe.input().name()) < 0);
        return Stream.concat(all.stream().filter(InputFile::isNamedForAHeader), earlier)
                .flatMap(file -> headerOf(file, separator).stream())
                .filter(header -> header.names().size() == row.size() && fits(header, row))
                .findFirst();
    }

    /** Parts of one table have names that differ only in their digits, or else rows of the same kinds of value. */
    private boolean fits(Header header, List<String> row) {
        return header.file()
                        .replaceAll("\\d", "")
                        .equals(probe.input().baseName().replaceAll("\\d", ""))
                || IntStream.range(0, Math.min(row.size(), header.row().size()))
                        .allMatch(field -> row.get(field).isEmpty()
                                || header.row().get(field).isEmpty()
                                || kind(row.get(field)) == kind(header.row().get(field)));
    }

    private static int kind(String value) {
        return value.matches("-?\\d++") ? 0 : Headers.isNumber(value) ? 1 : 2;
    }

    /** Whether the file is by its name a table of nodes. */
    boolean isNamedForNodes() {
        return Names.isNodeFile(probe.input());
    }

    /** Whether another file names two ends. */
    boolean haveEdges(char separator) {
        return probe.input().siblings().stream()
                .flatMap(file -> headerOf(file, separator).stream())
                .anyMatch(header -> !new Names(header.names()).pair().isEmpty()
                        || probe.finder().isNamedBy(header.names()));
    }

    /** A file that cannot be read says so when its turn comes. */
    private Optional<Header> headerOf(InputFile input, char separator) {
        try (TextFile file = new TextFile(input, probe.content(), probe.options(), warning -> {})) {
            Probe other = Probe.of(input, file, probe.content(), probe.ids(), probe.options(), warning -> {});
            List<Sample.Line> lines = new TableSniffer(other).fromHeaderOn(separator);
            return lines.stream()
                    .findFirst()
                    .map(header -> new Header(
                            input.baseName(),
                            header.fields(),
                            lines.size() > 1 ? lines.get(1).fields() : List.of()));
        } catch (BadInputException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
