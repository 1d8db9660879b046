package io.tributary.formats.file;

import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.detect.graphs.DimacsFormat;
import io.tributary.formats.detect.graphs.KonectFormat;
import io.tributary.formats.detect.graphs.MatrixMarketFormat;
import io.tributary.formats.detect.idlist.IdListFormat;
import io.tributary.formats.detect.json.JsonFormat;
import io.tributary.formats.detect.table.TableFormat;
import java.util.List;

/** The formats of text files. A new one is a {@link TextFormat} and a line here. */
final class TextFormats {
    /** The first that knows a file reads it. A table is the last resort, and takes or refuses whatever is left. */
    private static final List<TextFormat> IN_ORDER = List.of(
            new JsonFormat(),
            new IdListFormat(),
            new MatrixMarketFormat(),
            new KonectFormat(),
            new DimacsFormat(),
            new TableFormat());

    private TextFormats() {}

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
