package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.SettingNames;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.TopicSplit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What happens when a topic no longer has what was read, or what is to be read next. Going on gives a warning. */
public enum LossPolicy {
    /** The job fails. */
    FAIL,
    /**
     * Deleted records are skipped, and the topic that the run was started on is taken for a copy, with the same offsets, of the one in its state. A
     * partition that was cut back still fails the job, as progress cannot go back.
     */
    SKIP_DELETED,
    /** The job reads what there is, as suits queries. */
    SKIP;

    private static final Logger LOG = LoggerFactory.getLogger(LossPolicy.class);
    private static final String REBUILD = "; rebuild from a full copy with empty state";

    /** Where to go on when a partition starts at {@code first}, past the split's position. */
    TopicSplit deleted(TopicSplit split, long first, SettingNames names) {
        String what = Topics.name(split.partition()) + ": offsets " + split.offset() + " to " + (first - 1)
                + " were deleted, by retention or by hand, before they were read";
        if (this == FAIL) {
            throw new KafkaProblem(what + REBUILD + ", or go on without them with " + names.skipLostEdges()).fatal();
        }
        return goOn(what, split, first);
    }

    /** Where to go on when a partition's leader has what was read only up to {@code common}, at most. */
    TopicSplit truncated(TopicSplit split, long common) {
        String what = Topics.name(split.partition()) + " no longer has all that was read of it, up to offset "
                + split.offset() + ": it was truncated, as by an unclean leader election or a broker's lost data";
        if (this != SKIP) {
            throw new KafkaProblem(what + REBUILD).fatal();
        }
        return goOn(what, split, common);
    }

    /** Where to go on when the topic has another id than the split. */
    TopicSplit madeAnew(TopicSplit split, String id, Subscription subscription) {
        String what = "the topic " + split.partition().topic() + " was made anew: partition "
                + split.partition().partition() + " was read under the topic id " + split.topicId() + ", and now has "
                + id;
        if (this == FAIL || (this == SKIP_DELETED && !id.equals(subscription.idAtStart()))) {
            String copy = " or, if it is a copy with the same offsets, resume with "
                    + subscription.access().names().skipLostEdges();
            throw KafkaProblem.mistake(what + REBUILD + (subscription.idAtStart() == null ? "" : copy))
                    .fatal();
        }
        return goOn(what, split.in(id), this == SKIP ? 0 : split.offset());
    }

    private static TopicSplit goOn(String what, TopicSplit split, long offset) {
        LOG.warn("{}. Going on from offset {}.", what, offset);
        return split.at(offset, -1);
    }
}
