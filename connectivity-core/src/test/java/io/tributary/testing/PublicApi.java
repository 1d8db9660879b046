package io.tributary.testing;

import io.tributary.core.Internal;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a module promises, as sorted lines of {@code TYPE: fact}. A release's lines are kept as text, so comparing with
 * it needs neither its jars nor its history, and a review shows what a new release adds.
 */
public record PublicApi(SortedSet<String> lines) {
    private static final int PROMISED_MODIFIERS =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
    private static final String MAY_RETURN_NULL = " may return null";

    /** Prints the lines of a directory of classes, which must be on the class path. */
    public static void main(String[] args) throws Exception {
        of(Path.of(args[0]), PublicApi.class.getClassLoader()).lines.forEach(System.out::println);
    }

    /** The public types in a directory of classes, but for those of {@code internal} packages and what is marked {@link Internal}. */
    public static PublicApi of(Path classes, ClassLoader loader) throws IOException, ReflectiveOperationException {
        SortedSet<String> lines = new TreeSet<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.toList()) {
                String name = classes.relativize(file).toString().replaceAll("[/\\\\]", ".");
                if (name.endsWith(".class") && !name.contains(".internal.")) {
                    Class<?> type = Class.forName(name.replaceFirst("\\.class$", ""), false, loader);
                    if (isVisible(type)) {
                        facts(type).forEach(fact -> lines.add(type.getName() + ": " + brief(fact, type)));
                    }
                }
            }
        }
        return new PublicApi(lines);
    }

    /** The lines that a release left in a file. */
    public static PublicApi read(Path file) throws IOException {
        return new PublicApi(new TreeSet<>(Files.readAllLines(file)));
    }

    /** What would break a program that was written against {@code released}. */
    public List<String> breaksOf(PublicApi released) {
        Stream<String> gone = released.lines.stream().filter(line -> !lines.contains(line));
        Stream<String> owed = lines.stream()
                .filter(line -> line.contains(": implementers owe ") && !released.lines.contains(line))
                .filter(line -> released.lines.contains(line.substring(0, line.indexOf(':')) + ": can be extended"));
        Stream<String> nulls = lines.stream()
                .filter(line -> !released.lines.contains(line))
                .filter(line -> released.lines.contains(line.replace(MAY_RETURN_NULL, "")));
        Stream<String> leaked = lines.stream().filter(line -> line.contains(".internal."));
        return Stream.of(
                        gone.filter(line -> !line.contains(": implementers owe ") && !line.endsWith(MAY_RETURN_NULL))
                                .map("gone or changed: "::concat),
                        owed.map("new for implementers: "::concat),
                        nulls.map("new for callers: "::concat),
                        leaked.map("names an internal type: "::concat))
                .flatMap(breaks -> breaks)
                .toList();
    }

    private static List<String> facts(Class<?> type) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        facts.add("is " + kind(type) + parameters(type.getTypeParameters()));
        if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
            facts.add("can be extended");
            Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> facts.add(
                            "implementers owe " + method.getName() + "(" + names(method.getParameterTypes()) + ")"));
        }
        if (type.isRecord()) {
            facts.add("has, in this order, "
                    + Stream.of(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        }
        Stream.of(type.getAnnotations())
                .forEach(annotation ->
                        facts.add("is annotated " + annotation.annotationType().getSimpleName()));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                addCall("constructor " + modifiers(constructor), constructor, facts);
            }
        }
        addParentsAndMembers(type, facts);
        return facts;
    }

    private static void addParentsAndMembers(Class<?> owner, List<String> facts) throws IllegalAccessException {
        for (Type parent : Stream.concat(
                        Stream.ofNullable(owner.getGenericSuperclass()), Stream.of(owner.getGenericInterfaces()))
                .toList()) {
            Class<?> raw = (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
            if (!isVisible(raw)) { // its parents and members are reached through its heirs
                addParentsAndMembers(raw, facts);
            } else if (raw != Object.class) {
                facts.add("extends " + parent.getTypeName());
            }
        }
        for (Method method : owner.getDeclaredMethods()) {
            if (isVisible(method)) {
                addCall(
                        "method " + modifiers(method) + parameters(method.getTypeParameters()) + " "
                                + method.getGenericReturnType().getTypeName() + " " + method.getName(),
                        method,
                        facts);
            }
        }
        for (Field field : owner.getDeclaredFields()) {
            if (isVisible(field)) {
                // A compiler copies a constant into the program that uses it.
                boolean constant = Modifier.isStatic(field.getModifiers())
                        && (field.getType().isPrimitive() || field.getType() == String.class);
                facts.add("field " + modifiers(field) + " "
                        + field.getGenericType().getTypeName() + " " + field.getName()
                        + (constant ? " = " + field.get(null) : ""));
            }
        }
    }

    /** Adds the signature of a method or a constructor, and where it takes or gives null. */
    private static void addCall(String head, Executable code, List<String> facts) {
        String signature = head + call(code);
        facts.add(signature);
        if (isNullable(code.getAnnotatedReturnType())) {
            facts.add(signature + MAY_RETURN_NULL);
        }
        AnnotatedType[] parameters = code.getAnnotatedParameterTypes();
        for (int i = 0; i < parameters.length; i++) {
            if (isNullable(parameters[i])) {
                facts.add(signature + " takes null as argument " + (i + 1));
            }
        }
    }

    /** Goes by the name, since the classes of a release have a loader of their own. */
    private static boolean isNullable(AnnotatedType type) {
        return Stream.of(type.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals(Nullable.class.getName()));
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "an interface";
        }
        return Modifier.isAbstract(type.getModifiers()) && !type.isEnum() ? "an abstract class" : "a class";
    }

    private static String modifiers(Member member) {
        return Modifier.toString(member.getModifiers() & PROMISED_MODIFIERS);
    }

    private static String parameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable + " extends " + names(variable.getBounds()))
                        .collect(Collectors.joining(", ", " <", ">"))
                        .replace(" extends java.lang.Object", "");
    }

    private static String call(Executable code) {
        Type[] thrown = code.getGenericExceptionTypes();
        return "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "..." : "") + ")"
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    /** Leaves out the packages that Java source would not name either. */
    private static String brief(String fact, Class<?> type) {
        return fact.replaceAll("(java\\.lang|" + type.getPackageName() + ")\\.(?=[A-Z])", "");
    }

    private static boolean isInternal(AnnotatedElement element) {
        return element.isAnnotationPresent(Internal.class);
    }

    private static boolean isVisible(Class<?> type) {
        return !isInternal(type)
                && type != Internal.class
                && (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic()
                && !isInternal((AnnotatedElement) member)
                && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }
}
