/**
 * Bytes to edges and queries, and results to bytes. This package holds the words that all layers share.
 *
 * <p><b>This module is not public API.</b> A type is public only so that another package or the job can reach it, and
 * may change in any release. The module knows neither Flink's runtime nor Kafka.
 *
 * <p>A package uses only this one and those on the lines above its own:
 *
 * <pre>
 * bytes                     compression, signatures, UTF-8
 * text                      encodings, lines, comments
 * row                       fields, and which of them is what
 * row.select                conditions on rows, and ends of several fields
 * json, delimited           the two syntaxes of text
 * typed                     what the formats with a schema share
 * avro, parquet, protobuf   the formats with a schema
 * registry                  Kafka records whose schema is in a registry
 * records, inspect          text and Kafka values as rows; checks that the columns were guessed well
 * detect                    what a text format is given, and what it answers
 * detect.*                  the text formats
 * file                      the lists of formats, and an open file
 * queries.forms             each kind of query, in and out
 * edges, queries, ids       rows as what they stand for; the job reads through these
 * output, report            results as bytes; the job writes through these
 * </pre>
 */
@NullMarked
package io.tributary.formats;

import org.jspecify.annotations.NullMarked;
