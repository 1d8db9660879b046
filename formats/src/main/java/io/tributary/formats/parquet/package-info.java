/** Parquet files, in and out, a page at a time and without Hadoop. Its library reads and writes the metadata, and decodes the rarer encodings. */
@NullMarked
package io.tributary.formats.parquet;

import org.jspecify.annotations.NullMarked;
