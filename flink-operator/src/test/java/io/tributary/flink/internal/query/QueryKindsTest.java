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
        assertThat(QueryKinds.ALL).map(QueryKind::op).containsExactly(Query.Op.values());
    }

    @Test
    void everyAnswerIsRegisteredOnce() {
        List<Class<?>> answers = Stream.of(Answer.class.getDeclaredClasses())
                .filter(type -> Answer.class.isAssignableFrom(type))
                .toList();
        assertThat(QueryKinds.ANSWERS).<Class<?>>map(AnswerBytes::type).containsExactlyInAnyOrderElementsOf(answers);
    }

    @Test
    void everyTagIsAByteOfItsOwn() {
        assertThat(QueryKinds.ALL).map(QueryKind::tag).doesNotContain(QueryKinds.REFUSED.tag());
        assertThat(QueryKinds.ANSWERS)
                .map(AnswerBytes::tag)
                .doesNotHaveDuplicates()
                .allSatisfy(tag -> assertThat(tag).isBetween(0, (int) Byte.MAX_VALUE));
    }
}
