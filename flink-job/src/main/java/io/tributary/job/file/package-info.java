/** Files as sources and as targets. */
@NullMarked
package io.tributary.job.file;

import org.jspecify.annotations.NullMarked;
