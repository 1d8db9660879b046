/**
 * A graph's settings: one immutable {@link io.tributary.core.internal.spec.GraphSpec}, which every face fills and one validator
 * checks. The operator and the job use this package too.
 */
@NullMarked
package io.tributary.core.internal.spec;

import org.jspecify.annotations.NullMarked;
