package io.tributary.formats.testing;

import java.io.ByteArrayInputStream;
import java.util.Random;

/** A stream that hands over a few bytes at a time, as a remote file may. */
public final class Trickle extends ByteArrayInputStream {
    private final Random random;
    private final int most;

    public Trickle(byte[] bytes, Random random, int most) {
        super(bytes);
        this.random = random;
        this.most = most;
    }

    @Override
    public synchronized int read(byte[] into, int from, int length) {
        return super.read(into, from, Math.min(length, 1 + random.nextInt(most)));
    }

    @Override
    public synchronized int available() {
        return 0;
    }
}
