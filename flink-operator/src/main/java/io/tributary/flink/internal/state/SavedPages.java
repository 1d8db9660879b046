package io.tributary.flink.internal.state;

import io.tributary.core.Snapshot;
import io.tributary.flink.internal.wire.StatePage;
import io.tributary.flink.internal.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;

/** The pages of a snapshot, in a list of operator state. Flink keeps restored items until they are cleared, so a take clears. */
public record SavedPages(ListState<StatePage> pages) {
    public static ListStateDescriptor<StatePage> descriptor() {
        return new ListStateDescriptor<>("graph", Wire.PAGE.<StatePage>type());
    }

    public List<byte[]> take() throws Exception {
        List<byte[]> saved = new ArrayList<>();
        pages.get().forEach(page -> saved.add(page.bytes().get()));
        pages.clear();
        return saved;
    }

    /** The last snapshot is let go before the next is taken. */
    public void save(Supplier<Snapshot> graph) throws Exception {
        release();
        Snapshot snapshot = graph.get();
        for (int i = 0; i < snapshot.pageCount(); i++) {
            int index = i;
            pages.add(new StatePage(() -> snapshot.page(index)));
        }
    }

    /** Lets go of the last snapshot's copy of the forest. A checkpoint that is being written has a list of its own. */
    public void release() {
        pages.clear();
    }
}
