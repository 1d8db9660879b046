package io.tributary.formats.parquet;

import java.nio.ByteBuffer;
import java.util.Objects;

/** Parquet's hybrid of runs and packed bits, in which levels and the indexes into a dictionary are written. */
final class Runs {
    private final ByteBuffer in;
    private final int width;

    /** How many values are left of a run, or of packed bits. */
    private long repeated;

    private long packed;
    private int value;
    private long bits;
    private int bitCount;

    Runs(ByteBuffer in, int width) {
        this.in = in;
        this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        this.repeated = width == 0 ? Long.MAX_VALUE : 0;
    }

    /** The levels up to a highest one. */
    static Runs ofLevels(ByteBuffer in, int highest) {
        return new Runs(in, Integer.SIZE - Integer.numberOfLeadingZeros(highest));
    }

    int next() {
        if (repeated > 0) {
            repeated--;
            return value;
        }
        return afterRun();
    }

    /** How many more times the last value is known to come. */
    long repeats() {
        return repeated;
    }

    /** Passes over some of the {@link #repeats}. */
    void skip(int count) {
        repeated -= count;
    }

    private int afterRun() {
        while (packed == 0) {
            long header = 0;
            for (int shift = 0, next = -1; next < 0; shift += 7) {
                next = in.get();
                header |= (next & 0x7FL) << Objects.checkIndex(shift, Integer.SIZE);
            }
            bits = 0;
            bitCount = 0;
            if ((header & 1) == 1) {
                packed = (header >> 1) * Byte.SIZE;
            } else {
                value = take();
                if (header > 0) {
                    repeated = (header >> 1) - 1;
                    return value;
                }
            }
        }
        packed--;
        return take();
    }

    private int take() {
        for (; bitCount < width; bitCount += Byte.SIZE) {
            bits |= (in.get() & 0xFFL) << bitCount;
        }
        int taken = (int) (bits & ((1L << width) - 1));
        bits >>>= width;
        bitCount -= width;
        return taken;
    }
}
