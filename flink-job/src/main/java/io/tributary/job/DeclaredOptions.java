package io.tributary.job;

import io.tributary.core.IdType;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Place;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of {@code run} that are declared elsewhere: one for each {@link Output}, and those of the graph. */
final class DeclaredOptions implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec run) {
        for (Output output : Output.values()) {
            add(run, output.option(), Place.class, output.help());
        }
        for (GraphOption<?> option : OperatorOptions.ALL) {
            option.help().ifPresent(help -> add(run, option.nameOn(Face.COMMAND_LINE), option.type(), help));
        }
        return run;
    }

    private static void add(CommandSpec run, String name, Class<?> type, GraphOption.Help help) {
        run.addOption(OptionSpec.builder(name)
                .type(type)
                .paramLabel(help.label())
                .description(help.text())
                .order(0)
                .build());
    }

    /** The place of each output that the user has named. */
    static Map<Output, Place> targets(CommandSpec run) {
        Map<Output, Place> targets = new EnumMap<>(Output.class);
        for (Output output : Output.values()) {
            given(run, output.option()).ifPresent(place -> targets.put(output, (Place) place));
        }
        return targets;
    }

    /** The options of the graph that the user has given. It throws {@link IllegalArgumentException} for one out of its range. */
    static <V> GraphSpec<V> graph(CommandSpec run, IdType<V> type) {
        GraphSpec<V> graph = GraphSpec.of(type).with(EngineOptions.TIME_UNIT, TimeUnit.MICROSECONDS);
        for (GraphOption<?> option : OperatorOptions.ALL) {
            Optional<Object> value = option.help().flatMap(help -> given(run, option.nameOn(Face.COMMAND_LINE)));
            graph = value.isPresent() ? graph.withParsed(option, value.get()) : graph;
        }
        return graph;
    }

    private static Optional<Object> given(CommandSpec run, String name) {
        return Optional.ofNullable(run.findOption(name).getValue());
    }
}
