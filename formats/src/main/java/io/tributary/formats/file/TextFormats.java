package io.tributary.formats.file;

import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.detect.graphs.CountedFormat;
import io.tributary.formats.detect.graphs.DimacsFormat;
import io.tributary.formats.detect.graphs.KonectFormat;
import io.tributary.formats.detect.graphs.MatrixMarketFormat;
import io.tributary.formats.detect.idlist.IdListFormat;
import io.tributary.formats.detect.json.JsonFormat;
import io.tributary.formats.detect.rewrite.Grid;
import io.tributary.formats.detect.rewrite.Metis;
import io.tributary.formats.detect.rewrite.NodeLink;
import io.tributary.formats.detect.rewrite.Rewriting;
import io.tributary.formats.detect.rewrite.Sif;
import io.tributary.formats.detect.rewrite.TopicDump;
import io.tributary.formats.detect.rewrite.Triples;
import io.tributary.formats.detect.rewrite.Tuples;
import io.tributary.formats.detect.rewrite.Underlined;
import io.tributary.formats.detect.table.TableFormat;
import java.util.List;

/** The formats of text files. A new one is a {@link TextFormat} or a {@link Rewriting}, and a line here. */
final class TextFormats {
    /** The first that knows a file reads it. A table is the last resort, and takes or refuses whatever is left. */
    private static final List<TextFormat> IN_ORDER = List.of(
            new JsonFormat(),
            new IdListFormat(),
            new MatrixMarketFormat(),
            new KonectFormat(),
            new DimacsFormat(),
            new CountedFormat(),
            new TableFormat());

    /** What is rewritten before those are asked. The first that knows a file has it. */
    private static final List<Rewriting> REWRITTEN = List.of(
            new NodeLink(),
            new TopicDump(),
            new Triples(),
            new Sif(),
            new Metis(),
            new Grid(),
            new Underlined(),
            new Tuples());

    private TextFormats() {}

    /** The file as it is to be read: as it stands, or rewritten as a table or as JSON. */
    static Probe plain(Probe probe) {
        byte[] sample = probe.sample().bytes();
        probe.file().refuse(Signatures.name(sample, 0, sample.length)); // a comment may have hidden the signature
        if (probe.options().separator() != null || probe.file().hasCtrlA()) {
            return probe;
        }
        return REWRITTEN.stream().anyMatch(form -> form.apply(probe)) ? probe.again() : probe;
    }

    /** The layout of a file, with the cursor moved past any header. */
    static Layout detect(Probe probe) {
        for (TextFormat format : IN_ORDER) {
            Layout layout = format.detect(probe);
            if (layout != null) {
                return layout;
            }
        }
        throw new IllegalStateException("no format took " + probe.file().name());
    }
}
