/** Protobuf messages, by the text of their schema. */
@NullMarked
package io.tributary.formats.protobuf;

import org.jspecify.annotations.NullMarked;
