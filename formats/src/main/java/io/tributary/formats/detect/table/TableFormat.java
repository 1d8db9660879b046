package io.tributary.formats.detect.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Preamble;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.TextFile;
import java.util.List;

/** Delimited text of edges or queries. It announces nothing, so it takes every file or says why it cannot. */
public final class TableFormat implements TextFormat {
    @Override
    public Layout detect(Probe probe) {
        Preamble preamble = probe.preamble();
        TableSniffer table = new TableSniffer(probe);
        Character declared = probe.file().hasCtrlA() ? Character.valueOf(TextFile.CTRL_A) : preamble.separator();
        char separator = declared != null ? declared : table.separator();
        List<String> words = words(preamble.lastComment(), separator);
        if (!table.isHeaderComment(words, separator)) {
            probe.comments().skipped(preamble.lastComment(), preamble.lastLine());
        }
        return table.layout(separator, words);
    }

    /** The fields of a comment, were it a header. */
    private static List<String> words(String comment, char separator) {
        byte[] line = comment.replaceFirst("^[#%]+", "").getBytes(UTF_8);
        Row row = new Row();
        try {
            return Splitter.split(line, 0, line.length, separator, row) ? row.texts() : List.of();
        } catch (BadRecord noHeader) {
            return List.of();
        }
    }
}
