package org.chpscheduler.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Json;
import org.junit.jupiter.api.Assumptions;
import tools.jackson.databind.JsonNode;

/** The page in a fresh tab of the Chromium on PATH, whose clock is in another zone than any test's profile. */
public final class Tab implements AutoCloseable {
    /** What the page asks while the user types, where a refusal is an ordinary answer. */
    private static final Pattern QUESTION =
            Pattern.compile("/api/v1/(requests/preview|plans/preview|plans/[^/]+/clear|imports/|forecasts)");

    /** With -DpageSeconds, a test that fails does so sooner. */
    private static final double PATIENCE_MS = 1000.0 * Long.getLong("pageSeconds", Node.PATIENCE.toSeconds());

    private static Browser browser;

    public final Page page;

    /** What the console has shown as an error, every request that left the service, and every POST without a key. */
    public final List<String> errors = new ArrayList<>();

    private final String url;

    public Tab(Api api) {
        url = api.url() + "/";
        page = browser().newPage(new Browser.NewPageOptions().setTimezoneId("Pacific/Auckland"));
        page.setDefaultTimeout(PATIENCE_MS);
        page.onPageError(errors::add);
        page.onDialog(Dialog::accept);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")
                    && !(message.text().contains("422")
                            && QUESTION.matcher(message.location()).find())) {
                errors.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url)) {
                errors.add("A request went to " + request.url());
            } else if (request.method().equals("POST") && !request.headers().containsKey("idempotency-key")) {
                errors.add("A POST without a key went to " + request.url());
            }
        });
    }

    /** One for all tests, which ends with the JVM. Without Chromium they are skipped, unless -DrequireBrowser. */
    private static Browser browser() {
        if (browser == null) {
            Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                    .filter(Files::isExecutable)
                    .findFirst();
            String lack = "The page's tests need chromium or chromium-browser on PATH";
            if (chromium.isEmpty()) {
                assertThat(Boolean.getBoolean("requireBrowser")).as(lack).isFalse();
                System.out.println("Skipped: " + lack);
                Assumptions.abort(lack);
            }
            PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
            browser = Playwright.create(
                            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(chromium.orElseThrow())
                            .setArgs(List.of("--disable-quic", "--disable-sync")));
        }
        return browser;
    }

    public void open(String address) {
        page.navigate(url + "#/" + address);
    }

    /** The id in the address, once that is of this kind. */
    public String id(String kind) {
        page.waitForURL(Pattern.compile("#/" + kind + "/"));
        return StringUtils.substringAfterLast(page.url(), "/");
    }

    public Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    public Locator link(String name) {
        return page.getByRole(
                AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    public Locator field(String label) {
        return field(page.locator("body"), label);
    }

    public static Locator field(Locator within, String label) {
        return within.getByLabel(label, new Locator.GetByLabelOptions().setExact(true));
    }

    /** Types into fields, given as a label and its text in turn. */
    public static void type(Locator within, String... labelsAndTexts) {
        for (int i = 0; i < labelsAndTexts.length; i += 2) {
            field(within, labelsAndTexts[i]).fill(labelsAndTexts[i + 1]);
        }
    }

    /** The browser logs every refusal as an error. */
    public void expectRefusal(int status) {
        assertThat(errors).singleElement().asString().contains(String.valueOf(status));
        errors.clear();
    }

    public Locator section(String name) {
        return page.locator("section[aria-label='" + name + "']");
    }

    public Locator chart(String title) {
        return page.getByRole(
                AriaRole.APPLICATION, new Page.GetByRoleOptions().setName(title).setExact(true));
    }

    public void choose(String fileName, Object content) {
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload(fileName, "", content.toString().getBytes(UTF_8)));
        button("Remove " + fileName).waitFor();
    }

    public void drop(String fileName, String content) {
        drop(page.locator("main"), fileName, content);
    }

    public void drop(Locator within, String fileName, String content) {
        Object files = page.evaluateHandle("""
                ([name, content]) => {
                  const transfer = new DataTransfer();
                  transfer.items.add(new File([content], name));
                  return transfer;
                }""", List.of(fileName, content));
        within.locator(".drop").dispatchEvent("drop", Map.of("dataTransfer", files));
        button("Remove " + fileName).waitFor();
    }

    /** What the chart library was given to draw. */
    public JsonNode drawn(String title) {
        chart(title).locator("canvas").first().waitFor();
        return Json.MAPPER.readTree((String) chart(title).evaluate("""
                async (chart) => {
                  const { getInstanceByDom } = await import('./webjars/echarts/dist/echarts.esm.min.js');
                  return JSON.stringify(getInstanceByDom(chart).getOption());
                }"""));
    }

    public JsonNode series(String title, String name) {
        return drawn(title)
                .get("series")
                .valueStream()
                .filter(series -> series.path("name").asString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(title + " has no series " + name));
    }

    /** A series' values, as JSON. */
    public String values(String title, String name) {
        return series(title, name).get("data").toString();
    }

    @Override
    public void close() {
        page.context().close();
        assertThat(errors).isEmpty();
    }
}
