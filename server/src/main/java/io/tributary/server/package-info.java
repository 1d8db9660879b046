/** Look-ups over HTTP. The server holds no graph: it writes queries to a job's topic, and matches the answers by their keys. All but {@link io.tributary.server.QueryClient} runs on one event loop, and so needs no locks. */
@NullMarked
package io.tributary.server;

import org.jspecify.annotations.NullMarked;
