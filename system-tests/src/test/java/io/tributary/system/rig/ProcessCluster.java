package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.job.Tributary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint;

/** A Flink cluster of separate processes on the loopback address. None has the job on its class path. */
public final class ProcessCluster implements AutoCloseable {
    private static final String NOT_IN_FLINK =
            ".*/(connectivity-core|flink-operator|formats|flink-kafka|flink-job|flink-connector-(kafka|base|files)|kafka|fastutil|fastcsv|picocli|zstd-jni|jackson-)[^/]*(\\.jar|/target/.*)";

    public static final Path JAR = Path.of(Program.JAR).resolveSibling("tributary-job.jar");

    public final RestApi rest = new RestApi(JavaProcess.freePort());
    public final List<JavaProcess> taskManagers = new ArrayList<>();

    private final Path folder;
    private final Path configDir;
    private final String classPath;
    private final Path classArchive;
    private final TaskExecutorProcessSpec memory;
    private JavaProcess jobManager;
    private String taskManagerHeap = "-Xmx768m";
    private final Map<String, JavaProcess> byResourceId = new HashMap<>();

    /**
     * Takes the settings as lines of {@code key: value}, and works out the memory parts as Flink's scripts do. It starts
     * nothing yet.
     *
     * @param lib the jars that an operator has added to Flink's own
     */
    public ProcessCluster(Path folder, String settings, List<Path> lib) throws Exception {
        this.classPath = Stream.concat(
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(entry -> !entry.matches(NOT_IN_FLINK) && !entry.endsWith("test-classes")),
                        lib.stream().map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        this.folder = folder;
        this.classArchive = folder.resolve("client.jsa");
        Configuration config = new Configuration();
        settings.lines().map(line -> line.split(": ", 2)).forEach(setting -> config.setString(setting[0], setting[1]));
        for (String key : List.of(
                "jobmanager.rpc.address",
                "jobmanager.bind-host",
                "taskmanager.host",
                "taskmanager.bind-host",
                "rest.address",
                "rest.bind-address")) {
            config.setString(key, "127.0.0.1");
        }
        config.set(RestOptions.PORT, rest.port()).set(JobManagerOptions.PORT, JavaProcess.freePort());
        config.setString("io.tmp.dirs", folder.toString());
        config.setString("web.tmpdir", folder.toString());
        config.setString("user.artifacts.base-dir", folder.resolve("artifacts").toString());
        config.setString("execution.checkpointing.savepoint-dir", "file://" + folder.resolve("savepoints"));
        memory = TaskExecutorProcessUtils.processSpecFromConfig(config);
        configDir = Files.createDirectory(folder.resolve("conf"));
        Files.write(
                configDir.resolve("config.yaml"),
                config.toMap().entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + entry.getValue())
                        .toList());
    }

    /** Starts a session cluster. */
    public ProcessCluster startSession(int size) throws IOException {
        jobManager = start(StandaloneSessionClusterEntrypoint.class.getName(), List.of(), "", "jobmanager.log");
        for (int i = 0; i < size; i++) {
            addTaskManager();
        }
        await().atMost(Client.PATIENCE)
                .ignoreExceptions()
                .until(() -> rest("overview").get("taskmanagers").asInt() == size);
        return this;
    }

    /** Starts a JobManager that runs the job jar in application mode. */
    public JavaProcess startApplication(String arguments) throws IOException {
        jobManager = start(
                StandaloneApplicationClusterEntryPoint.class.getName(),
                List.of(),
                "--jars local://" + JAR + " --job-classname " + Tributary.class.getName() + " " + arguments,
                "jobmanager.log");
        return jobManager;
    }

    public long taskHeapBytes() {
        return memory.getTaskHeapSize().getBytes();
    }

    /** Sets the heap of the TaskManagers that start from now on. */
    public ProcessCluster withHeap(int mebibytes) {
        taskManagerHeap = "-Xmx" + mebibytes + "m";
        return this;
    }

    /** The TaskManager that runs the first subtask of the task whose name has this text. */
    public JavaProcess hostOf(String job, String task) throws IOException {
        String vertex = rest("jobs/" + job)
                .get("vertices")
                .valueStream()
                .filter(found -> found.get("name").asText().contains(task))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
        return byResourceId.get(rest("jobs/" + job + "/vertices/" + vertex)
                .at("/subtasks/0/taskmanager-id")
                .asText());
    }

    public void addTaskManager() throws IOException {
        String id = "taskmanager-" + byResourceId.size();
        List<String> options = List.of(
                taskManagerHeap,
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-XX:MaxMetaspaceSize=" + memory.getJvmMetaspaceSize().getBytes(),
                "-XX:MaxDirectMemorySize=" + memory.getJvmDirectMemorySize().getBytes());
        taskManagers.add(start(
                "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
                options,
                TaskExecutorProcessUtils.generateDynamicConfigsStr(memory) + " -D taskmanager.resource-id=" + id,
                "taskmanagers.log"));
        byResourceId.put(id, taskManagers.get(taskManagers.size() - 1));
    }

    /** Submits the job jar, detached, and returns the job's id. */
    public String submit(String options, String arguments) throws Exception {
        return find("JobID (\\w+)", flink("run --detached " + options + " " + JAR + " " + arguments));
    }

    /** Stops a job, and returns its savepoint. */
    public String stop(String job) throws Exception {
        return find("Path: (\\S+)", flink("stop " + job));
    }

    public void awaitState(String job, String state) {
        await().atMost(Client.PATIENCE)
                .untilAsserted(() ->
                        assertThat(rest("jobs/" + job).get("state").asText()).isEqualTo(state));
    }

    /** The stack traces of a job's failures, one for each restart and one for its end. */
    public List<String> failures(String job) throws IOException {
        return rest("jobs/" + job + "/exceptions")
                .at("/exceptionHistory/entries")
                .valueStream()
                .map(entry -> entry.get("stacktrace").asText())
                .toList();
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(text))
                .group(1);
    }

    /** Runs Flink's own command line to its end, and returns its standard output. */
    public String flink(String command) throws Exception {
        // The first client records the classes that it loads, which shortens the start of every later one.
        String archiving = Files.exists(classArchive) ? "-XX:SharedArchiveFile=" : "-XX:ArchiveClassesAtExit=";
        try (Program client = startFlink(command, archiving + classArchive)) {
            return client.assertEnds(0).out();
        }
    }

    public Program startFlink(String command) throws IOException {
        return startFlink(command, "-XX:SharedArchiveFile=" + classArchive);
    }

    private Program startFlink(String command, String archive) throws IOException {
        List<String> words = new ArrayList<>(
                List.of(JavaProcess.java(), "--add-opens=java.base/java.util=ALL-UNNAMED", "-cp", classPath));
        words.addAll(JavaProcess.LIGHT);
        words.addAll(List.of(archive, "-Xlog:disable"));
        words.add("org.apache.flink.client.cli.CliFrontend");
        words.addAll(List.of(command.split(" +")));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().put("FLINK_CONF_DIR", configDir.toString());
        return new Program(folder, builder);
    }

    public JsonNode rest(String path) throws IOException {
        return rest.get(path);
    }

    /** What {@code jcmd} says of a process. */
    public String inspect(JavaProcess process, String command) throws Exception {
        String jcmd = Path.of(JavaProcess.java()).resolveSibling("jcmd").toString();
        try (Program program = new Program(
                folder, new ProcessBuilder(jcmd, "" + process.process().pid(), command))) {
            return program.assertEnds(0).out();
        }
    }

    public String logs() throws IOException {
        return jobManager.log() + taskManagers.get(0).log();
    }

    private JavaProcess start(String mainClass, List<String> extraOptions, String settings, String log)
            throws IOException {
        List<String> options = new ArrayList<>(JavaProcess.LIGHT);
        options.addAll(extraOptions);
        options.addAll(List.of("-Djava.io.tmpdir=" + folder, "-cp", classPath));
        List<String> args = new ArrayList<>(List.of("--configDir", configDir.toString()));
        Stream.of(settings.split(" ")).filter(word -> !word.isEmpty()).forEach(args::add);
        return new JavaProcess(options, mainClass, args, folder.resolve(log));
    }

    @Override
    public void close() {
        taskManagers.forEach(JavaProcess::close);
        if (jobManager != null) {
            jobManager.close();
        }
    }
}
