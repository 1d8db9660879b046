package io.tributary.formats.queries.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.testing.Reading;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The compiler cannot tell that a kind of query or answer has no form. These tests do. */
class QueryFormsTest {
    @Test
    void everyKindOfQueryHasOneForm() {
        assertThat(QueryForms.ALL).map(QueryForm::op).containsExactlyInAnyOrder(Query.Op.values());
    }

    @Test
    void everyKindOfAnswerButTheRefusalHasOneForm() {
        List<Class<?>> kinds = Arrays.stream(Answer.class.getDeclaredClasses())
                .filter(kind -> Answer.class.isAssignableFrom(kind) && kind != Answer.Refused.class)
                .toList();
        assertThat(QueryForms.ALL)
                .<Class<?>>flatMap(form -> form.answerTypes)
                .containsExactlyInAnyOrderElementsOf(kinds);
    }

    @ParameterizedTest
    @EnumSource(Query.Op.class)
    void aFormReadsTheQueryThatItIsNamedFor(Query.Op op) {
        String record = "{\"op\":\"" + op.name() + "\",\"src\":\"a\",\"dst\":\"b\",\"vertex\":\"c\"}";
        assertThat(Reading.plain().queries(record).clean())
                .singleElement()
                .asString()
                .startsWith(op + "[");
    }

    @Test
    void anUnknownOpGetsTheKnownOnes() {
        assertThatThrownBy(() -> QueryForms.named("Merge"))
                .isInstanceOf(BadRecord.class)
                .hasMessage("the op \"Merge\" is unknown; use connected, component, stats, path or members");
    }
}
