/** What is kept about joins when merges, paths or history are wanted. Nothing here is promised to stay. */
@NullMarked
package io.tributary.core.internal.joins;

import org.jspecify.annotations.NullMarked;
