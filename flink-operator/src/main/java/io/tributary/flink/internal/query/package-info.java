/**
 * The kinds of query, one file each: how it is answered, and the bytes of its answer.
 *
 * <p>A new kind is a subclass of {@link io.tributary.flink.internal.query.QueryKind} and a line in {@link
 * io.tributary.flink.internal.query.QueryKinds}, beside its public face in {@code Query} and {@code Answer}.
 */
@NullMarked
package io.tributary.flink.internal.query;

import org.jspecify.annotations.NullMarked;
