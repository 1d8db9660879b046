package io.tributary.job.kafka;

/**
 * A precommitted transaction: it belongs to a checkpoint, and is to be committed once that is complete.
 *
 * @param id its transactional id
 * @param producerId what the broker calls its producer; {@link #UNKNOWN} in state of format version 1
 * @param epoch the producer's epoch, likewise
 * @param checkpoint the checkpoint's number
 * @param content where its records lie, in words
 */
record Committable(String id, long producerId, int epoch, long checkpoint, String content) {
    static final int UNKNOWN = -1;
}
