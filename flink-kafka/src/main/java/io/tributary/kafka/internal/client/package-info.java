/** How the brokers are reached and asked, and what their failures mean to a user. Not public API. */
@NullMarked
package io.tributary.kafka.internal.client;

import org.jspecify.annotations.NullMarked;
