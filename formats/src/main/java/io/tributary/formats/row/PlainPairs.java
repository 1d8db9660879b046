package io.tributary.formats.row;

/** Takes records that are two ordinary ids and nothing else, without a {@link Row}. What it declines goes the long way. */
public interface PlainPairs {
    /** Returns whether it has taken these bytes, which need not be UTF-8. */
    boolean text(byte[] src, int srcFrom, int srcTo, byte[] dst, int dstFrom, int dstTo);

    void numbers(long src, long dst);
}
