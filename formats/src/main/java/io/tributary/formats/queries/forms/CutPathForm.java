package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;

/** What a {@link PathForm} answers where the graph has given only the start of the chain. */
final class CutPathForm extends PathForm {
    CutPathForm() {
        super(Answer.CutPath.class);
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Answer.CutPath<?> path = (Answer.CutPath<?>) answer;
        write(path.vertices(), path.length(), out);
    }
}
