package io.tributary.flink.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueryKindsTest {
    @Test
    void everyOpIsRegisteredOnce() {
        assertThat(QueryKinds.all())
                .filteredOn(
                        kind -> kind.answerType() != Answer.Identity.class && kind.answerType() != Answer.CutPath.class)
                .map(QueryKind::op)
                .containsExactlyInAnyOrder(Query.Op.values());
    }

    @Test
    void everyAnswerButTheRefusalIsRegisteredOnce() {
        List<Class<?>> answers = Stream.of(Answer.class.getDeclaredClasses())
                .filter(type -> Answer.class.isAssignableFrom(type) && type != Answer.Refused.class)
                .toList();
        assertThat(QueryKinds.all()).<Class<?>>map(QueryKind::answerType).containsExactlyInAnyOrderElementsOf(answers);
    }

    @Test
    void everyTagIsAByteOfItsOwn() {
        assertThat(QueryKinds.all())
                .map(QueryKind::tag)
                .doesNotHaveDuplicates()
                .doesNotContain(QueryKinds.REFUSED_TAG)
                .allSatisfy(tag -> assertThat(tag).isBetween(0, (int) Byte.MAX_VALUE));
    }
}
