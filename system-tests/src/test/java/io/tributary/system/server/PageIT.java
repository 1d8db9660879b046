package io.tributary.system.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in a real Chromium. It leaves screenshots in {@code target}. */
@Tag("slow")
class PageIT {
    private static final String MARKUP = "<img src=x onerror=\"document.title='hit'\">&+%/Я";

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void open() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--hide-scrollbars");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
        resize(900, 560);
    }

    private static File program(String name) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, name))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent(), name + " is not installed");
        return found.get();
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void itShowsComponentsAndChainsAndKeepsIdsAsText() throws Exception {
        try (Client client = new Client();
                Program job = Program.local(folder, client.command("--link user,email,device,card --paths"));
                Server server = new Server(folder, client, "--timeout 60s")) {
            client.write(0, """
                    {"user":"1042","email":"ada@example.org","device":"laptop-7"}
                    {"device":"laptop-7","card":"4410"}
                    {"user":"2977","email":"ben@example.org","card":"4410"}
                    """ + Client.JSON.writeValueAsString(Map.of("user", "9", "device", MARKUP)));
            client.write(
                    1,
                    IntStream.range(0, 600)
                            .mapToObj(i -> "{\"user\":\"kiosk\",\"card\":\"c" + i + "\"}")
                            .collect(Collectors.joining("\n")));
            browser.get(server.uri.toString());
            awaitText("counts", "Vertices\n609", "Largest\n601");

            browser.switchTo().activeElement().sendKeys("email:ada@example.org", Keys.TAB, "user:2977", Keys.ENTER);
            awaitText("result", "Linked", "a chain of 4 edges");
            assertThat(texts(".chain li"))
                    .containsExactly("email:ada@example.org", "user:1042", "device:laptop-7", "card:4410", "user:2977");
            assertThat(browser.getCurrentUrl()).endsWith("/?src=email%3Aada%40example.org&dst=user%3A2977");
            screenshot("chain");

            browser.findElement(By.linkText("card:4410")).sendKeys(Keys.ENTER);
            awaitText("result", "Component id\nuser:1042", "Size\n6");
            assertThat(texts("h3")).containsExactly("user (2)", "email (2)", "device (1)", "card (1)");
            screenshot("component");

            resize(360, 740);
            browser.get(server.uri + "?vertex=" + Server.escape("device:" + MARKUP));
            awaitText("result", "device (1)\ndevice:" + MARKUP);
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
            assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo(360L);
            screenshot("phone");

            browser.get(server.uri + "?vertex=user:kiosk");
            awaitText("result", "The list is cut: it shows 500 of 601 members");
            browser.get(server.uri + "?src=user:9&dst=nobody");
            awaitText("result", "Not linked", "nobody is unknown", "user:9 is in the component user:9, of size 2");
            assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        }
    }

    @Test
    void itAsksForATokenAndSaysWhatTheJobCannotTell() throws Exception {
        Files.writeString(folder.resolve("token"), "open-sesame");
        try (Client client = new Client();
                Server server = new Server(folder, client, "--ids int64 --token-file token --timeout 2s")) {
            browser.get(server.uri + "?src=9007199254740993&dst=9007199254740995");
            awaitText("result", "needs a token");
            browser.findElement(By.id("token")).sendKeys("open-sesame", Keys.ENTER);
            awaitText("result", "No answer", "the job may be down");
            try (Program job = Program.local(folder, client.command("--ids int64"))) {
                client.write(0, "9007199254740993,9007199254740995");
                client.assertConnected("1,2", false);
                browser.navigate().refresh();
                awaitText("result", "Linked", "The job keeps no paths");
                browser.get(server.uri + "?vertex=9007199254740995");
                awaitText("result", "Component id\n9007199254740993");
            }
        }
    }

    private void awaitText(String id, String... phrases) {
        await().atMost(Client.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(browser.findElement(By.id(id)).getText()).contains(phrases));
    }

    private List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    }

    private void screenshot(String name) throws IOException {
        awaitText("counts", "Vertices");
        Files.write(
                Kafka.ROOT.resolve("system-tests/target/page-" + name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }
}
