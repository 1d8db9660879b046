package io.tributary.formats.protobuf;

import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The types that a {@code .proto} file and its imports define. */
public final class Definitions {
    private final Map<String, Type> byName = new HashMap<>();
    private final ProtoFileElement main;

    /** A message or an enum, under its full name. In proto3, a plain field that is left out has its default. */
    record Type(String name, TypeElement element, boolean proto3) {}

    public Definitions(String schema, List<String> imports) throws BadRecord {
        try {
            imports.forEach(this::add);
            this.main = add(schema);
        } catch (RuntimeException | StackOverflowError e) {
            throw TypedRecords.damaged("the Protobuf schema", e);
        }
    }

    private ProtoFileElement add(String text) {
        ProtoFileElement file = ProtoParser.Companion.parse(Location.get("schema"), text);
        add(Objects.requireNonNullElse(file.getPackageName(), ""), file.getTypes(), file.getSyntax() == Syntax.PROTO_3);
        return file;
    }

    private void add(String scope, List<TypeElement> types, boolean proto3) {
        for (TypeElement type : types) {
            String name = RowLayout.path(scope, type.getName());
            byName.put(name, new Type(name, type, proto3));
            add(name, type.getNestedTypes(), proto3);
        }
    }

    /** The message that some indexes lead to: among those of the file, then among those inside that one, and so on. */
    Type message(List<Integer> indexes) throws BadRecord {
        String name = Objects.requireNonNullElse(main.getPackageName(), "");
        List<TypeElement> types = main.getTypes();
        for (int index : indexes) {
            List<TypeElement> messages =
                    types.stream().filter(MessageElement.class::isInstance).toList();
            if (index < 0 || index >= messages.size()) {
                throw new BadRecord("the Protobuf schema has no message at the indexes " + indexes);
            }
            name = RowLayout.path(name, messages.get(index).getName());
            types = messages.get(index).getNestedTypes();
        }
        return Objects.requireNonNull(byName.get(name));
    }

    /** The type that a name means inside a message, looking outwards from there, or null if no file defines it. */
    @Nullable
    Type resolve(String name, String scope) {
        if (name.startsWith(".")) {
            return byName.get(name.substring(1));
        }
        Type found = byName.get(RowLayout.path(scope, name));
        return found != null || scope.isEmpty()
                ? found
                : resolve(name, scope.substring(0, Math.max(0, scope.lastIndexOf('.'))));
    }
}
