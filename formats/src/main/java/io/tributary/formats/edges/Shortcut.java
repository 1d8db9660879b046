package io.tributary.formats.edges;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.tributary.core.EdgeBatch;
import io.tributary.core.LongEdges;
import io.tributary.core.TextEdges;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.RecordHandler.PlainPairs;

/** The fast path for records that are just two ids: it adds them straight to a batch, with no row between. */
final class Shortcut implements PlainPairs {
    private static final int MAX_DIGITS = 20;

    private final EdgeBatch<?> batch;
    private final Runnable added;
    private final byte[] digits = new byte[2 * MAX_DIGITS];

    Shortcut(EdgeBatch<?> batch, Runnable added) {
        this.batch = batch;
        this.added = added;
    }

    @Override
    public boolean text(byte[] src, int srcFrom, int srcTo, byte[] dst, int dstFrom, int dstTo) {
        if (batch instanceof TextEdges texts
                && Ids.isOrdinary(src, srcFrom, srcTo)
                && Ids.isOrdinary(dst, dstFrom, dstTo)) {
            texts.addUtf8(src, srcFrom, srcTo, dst, dstFrom, dstTo);
            added.run();
            return true;
        }
        return false;
    }

    @Override
    public void numbers(long src, long dst) {
        if (batch instanceof TextEdges texts) {
            int srcEnd = NumberOutput.outputLong(src, digits, 0);
            texts.addUtf8(digits, 0, srcEnd, srcEnd, NumberOutput.outputLong(dst, digits, srcEnd));
        } else {
            ((LongEdges) batch).add(src, dst);
        }
        added.run();
    }
}
