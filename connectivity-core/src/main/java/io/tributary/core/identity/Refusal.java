package io.tributary.core.identity;

/**
 * An edge that joined nothing, since that would have broken a limit. Its ends are vertices all the same.
 *
 * @param src one end
 * @param dst the other end
 * @param limit the limit; of several, that of the highest-ranking type
 * @param srcComponent the id that the first end's component had at that moment
 * @param dstComponent the id that the other end's had
 * @param <V> the type of ids
 */
public record Refusal<V>(V src, V dst, Limit limit, V srcComponent, V dstComponent) {}
