package io.tributary.formats.detect.table;

import io.tributary.formats.BadInputException;
import io.tributary.formats.Findings;
import io.tributary.formats.InputFile;
import io.tributary.formats.Reject;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.row.Names;
import io.tributary.formats.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the other files of a directory tell about a table: its header if it is a later part, and whether it lists nodes. */
final class Siblings {
    /** So many are opened to find a header. */
    private static final int ASKED = 8;

    private static final Pattern NODE_FILE = Pattern.compile("(?i)(.*[-_. ])?(nodes?|vertices|node_?list)(\\.\\w+)*");
    private static final Findings SILENCE = new Findings() {
        @Override
        public void bad(Reject reject) {}

        @Override
        public void badQuery(Reject reject, @Nullable String id) {}

        @Override
        public void blocked(Reject reject) {}

        @Override
        public void note(String line) {}

        @Override
        public void warning(String line) {}
    };

    private final Probe probe;

    /** The header of another file. */
    record Header(String file, List<String> names) {}

    Siblings(Probe probe) {
        this.probe = probe;
    }

    /** Whether the file is by its name a header and nothing else. */
    static boolean isHeaderFile(InputFile file) {
        return file.baseName().toLowerCase(Locale.ROOT).contains("header");
    }

    /** The header for rows that have none: that of a file named so, or else of the first part, if it has their width. */
    Optional<Header> header(char separator, int width) {
        List<InputFile> all = probe.input().siblings();
        Stream<InputFile> earlier = all.stream()
                .limit(ASKED)
                .filter(file -> file.name().compareTo(probe.input().name()) < 0);
        return Stream.concat(all.stream().filter(Siblings::isHeaderFile).limit(ASKED), earlier)
                .flatMap(file -> headerOf(file, separator).stream())
                .filter(header -> header.names().size() == width)
                .findFirst();
    }

    /** Whether the file is by its name a table of nodes. */
    boolean isNamedForNodes() {
        return NODE_FILE.matcher(probe.input().baseName()).matches();
    }

    /** Whether another file names two ends. */
    boolean haveEdges(char separator) {
        return probe.input().siblings().stream()
                .limit(ASKED)
                .flatMap(file -> headerOf(file, separator).stream())
                .anyMatch(header -> !new Names(header.names()).pair().isEmpty()
                        || probe.finder().isNamedBy(header.names()));
    }

    /** A file that cannot be read says so when its turn comes. */
    private Optional<Header> headerOf(InputFile input, char separator) {
        try (TextFile file = new TextFile(input, probe.content(), probe.options(), SILENCE)) {
            Probe other = Probe.of(input, file, probe.content(), probe.ids(), probe.options(), SILENCE);
            return new TableSniffer(other).ownHeader(separator).map(names -> new Header(input.baseName(), names));
        } catch (BadInputException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
