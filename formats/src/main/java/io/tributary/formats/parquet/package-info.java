/** Parquet files, in and out. Its library decodes pages; the file round them is handled here, a page at a time and without Hadoop. */
@NullMarked
package io.tributary.formats.parquet;

import org.jspecify.annotations.NullMarked;
