package io.tributary.formats.registry;

import java.util.List;

/**
 * A schema as a registry has it.
 *
 * @param type what it is written in
 * @param text the schema or, if it cannot be used, why
 * @param references the schemas that it uses, each after those that it uses itself
 */
public record Registered(Type type, String text, List<String> references) {
    /** The languages of schemas. */
    public enum Type {
        AVRO,
        PROTOBUF,
        JSON,
        UNUSABLE
    }

    static Registered unusable(String why) {
        return new Registered(Type.UNUSABLE, why, List.of());
    }
}
