package io.tributary.formats.queries.forms;

import io.tributary.flink.Answer;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;

/** What a {@link ComponentForm} answers where ids have types: the count of each as well. */
final class IdentityForm extends ComponentForm {
    IdentityForm() {
        super(Answer.Identity.class);
    }

    @Override
    void writeAnswer(Answer<?> answer, JsonBuffer out, TimeFormat times) {
        Answer.Identity<?> identity = (Answer.Identity<?>) answer;
        write(identity.component(), out);
        int start = out.raw(",\"types\":{").size();
        identity.types()
                .forEach((type, count) -> out.raw(out.size() == start ? "" : ",")
                        .string(type)
                        .raw(":")
                        .number(count));
        out.raw("}");
    }
}
