package io.tributary.formats.file;

import io.tributary.core.IdType;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.Reject;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.detect.Declaration;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.records.Records;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Text;
import io.tributary.formats.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of text. */
final class PlainFile implements RecordFile {
    /** Ids this long that all have one length are UUIDs, hashes or the like. */
    private static final int FIXED_LENGTH = 8;

    private static final int CONVINCING_ROWS = 50;

    private final Probe probe;
    private final Findings findings;
    private final Layout layout;
    private final Records records;
    private boolean any;

    private PlainFile(Probe probe, Findings findings) {
        TextFile file = probe.file();
        this.probe = probe;
        this.findings = findings;
        this.layout = TextFormats.detect(probe);
        this.records = new Records(
                file.text(),
                probe.content(),
                file.encoding(),
                probe.finder(),
                layout.dialect(),
                probe.comments(),
                probe.warnings());
        byte[] sample = probe.sample().bytes();
        findings.note(file.name() + ": "
                + (sample.length == 0 ? "no records" : file.describe(sample) + ", " + layout.description()));
    }

    static PlainFile open(InputFile input, Content content, IdType<?> ids, FormatOptions options, Findings findings)
            throws IOException {
        TextFile file = new TextFile(input, content, options, findings::warning);
        try {
            return new PlainFile(
                    TextFormats.plain(Probe.of(input, file, content, ids, options, findings::warning)), findings);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public Declaration declaration() {
        return layout.declaration();
    }

    @Override
    public Row row() {
        return records.row();
    }

    @Override
    public @Nullable Columns salvage() {
        return records.salvage();
    }

    @Override
    public Collection<String> fieldsSeen() {
        return records.fieldsSeen();
    }

    @Override
    public Reject reject(String reason) {
        return new Reject(probe.file().name(), Long.toString(records.line()), reason, records.excerpt());
    }

    @Override
    public boolean read(int max, RecordHandler handler) throws IOException {
        try {
            long stop = records.consumed() + BYTES_PER_READ;
            for (int count = 0; count < max && records.consumed() < stop; count++) {
                if (!records.handNextTo(handler)) {
                    checkComments();
                    checkLastLine();
                    return false;
                }
                any = true;
            }
            return true;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void checkComments() {
        Comments comments = probe.comments();
        boolean onlyHeader = comments.suspects() == 1
                && !new Names(List.of(probe.preamble().lastComment().split("[,;|\\s]", -1)))
                        .pair()
                        .isEmpty();
        if (!any && comments.suspects() > 0 && !onlyHeader) {
            throw probe.refusal("every row was passed over as a comment; " + Comments.REMEDY);
        }
        if (comments.suspects() > 1) {
            probe.warnings()
                    .accept(comments.suspects() + " such lines were skipped, the last on line " + comments.lastLine());
        }
    }

    /** A file that was cut in its last line has no line break there, and less in that line than in any of the first. */
    private void checkLastLine() {
        Row last = records.row();
        Text text = probe.file().text();
        if (!any
                || !text.endsInMidLine()
                || !(layout.dialect() instanceof TableDialect)
                || records.wasJson()
                || last.size() == 0) {
            return;
        }
        long line = text.line() - 1;
        List<Sample.Line> first = probe.sample().lines(layout.dialect().separator()).stream()
                .filter(row -> row.number() < line)
                .toList();
        List<Integer> lengths = first.stream()
                .skip(1)
                .map(row -> row.field(last.size() - 1).length())
                .distinct()
                .toList();
        boolean fewer =
                !first.isEmpty() && first.stream().allMatch(row -> row.fields().size() > last.size());
        boolean shorter = first.size() > 2
                && lengths.size() == 1
                && (lengths.get(0) >= FIXED_LENGTH || first.size() >= CONVINCING_ROWS)
                && last.text(last.size() - 1).length() < lengths.get(0);
        if (fewer || shorter) {
            findings.warning(
                    probe.file().name() + ":" + line
                            + ": the file ends in a line that is shorter than the others and has no line break; it was read, but may be cut off");
        }
    }

    @Override
    public void close() throws IOException {
        probe.file().close();
    }
}
