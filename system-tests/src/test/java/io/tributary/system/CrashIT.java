package io.tributary.system;

import io.tributary.core.Algorithm;
import io.tributary.system.rig.ChangeLoad;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.Workload;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kills a local run at random moments under load. With {@code -Dkills=20} it is the soak test. */
class CrashIT {
    private static final int KILLS = Integer.getInteger("kills", 2);
    private static final long SEED = Long.getLong("seed", 1);

    @TempDir
    Path folder;

    @Test
    void exactlyOnceNothingIsLostOrRepeated() throws Throwable {
        noEdgeIsLostAndNoAnswerIsWrongMissingOrRepeated(true, false);
    }

    @ParameterizedTest
    @CsvSource({"true,true", "false,false"})
    @Tag("slow")
    void noEdgeIsLostAndNoAnswerIsWrongMissingOrRepeated(boolean exactlyOnce, boolean timed) throws Throwable {
        try (Client client = new Client();
                Workload load = new Workload(client, timed, SEED)) {
            String command = client.command("--paths --state-dir state --checkpoint-interval 300ms "
                    + (exactlyOnce ? "--exactly-once " : "") + (timed ? Workload.EVENT_TIME : ""));
            killAgainAndAgain(command, load::awaitAnswers, () -> load.verify(exactlyOnce));
        }
    }

    @Test
    void withInsertsAndTheirDeletesOnDifferentPartitionsTheTableEndsRight() throws Throwable {
        try (Client client = new Client();
                ChangeLoad load = new ChangeLoad(client, SEED)) {
            killAgainAndAgain(
                    client.assigning("--deletions --state-dir state --checkpoint-interval 300ms"),
                    load::awaitAnswers,
                    load::verify);
        }
    }

    private void killAgainAndAgain(String command, Executable awaitAnswers, Executable verify) throws Throwable {
        Random random = new Random(SEED);
        for (int life = 0; life <= KILLS; life++) {
            Algorithm algorithm = Algorithm.values()[random.nextInt(Algorithm.values().length)];
            try (Program job = Program.local(
                    folder, command + " --parallelism " + (1 + (life + 1) % 3) + " --algorithm " + algorithm)) {
                boolean whileStarting = life > 1 && life < KILLS && random.nextInt(3) == 0;
                if (!whileStarting) {
                    awaitAnswers.execute();
                    Program.awaitCheckpoint(folder.resolve("state"));
                }
                if (life == KILLS) {
                    verify.execute();
                } else {
                    Thread.sleep(random.nextInt(whileStarting ? 6000 : 600)); // picks the moment of the kill
                }
            }
        }
    }
}
