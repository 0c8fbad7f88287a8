package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens a report whose title and labels are hostile, in headless Chromium. */
class ReportInBrowserTest {
  private static final String LABEL = "=1+1</text><img src=x onerror=alert(1)>";
  private static final String TITLE = "</title><script>document.title='run'</script> & co";

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void open() throws IOException {
    assumeTrue(
        System.getenv("CI") != null
            || (Covlink.onPath("chromium").isPresent()
                && Covlink.onPath("chromedriver").isPresent()),
        "chromium and chromedriver are not on PATH");
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            name: "%s"
            trials: 12
            training: {snapshots: 6}
            estimators: [comp, {type: ppcomp, label: "%s", training: adaptive}]
            users: 2
            link: {modulation: qpsk, coherence_slots: 500}
            sweep: {snr_db: [0, 10, 20], "<b>": {"../../x": {}, "<i>": {seed: 2}}}
            """
                .formatted(TITLE, LABEL));
    Covlink.run("run", scenario, "--out", folder).succeeds();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Covlink.onPath("chromium").orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Covlink.onPath("chromedriver").orElseThrow())
                .build(),
            options);
    browser.get(folder.resolve("report.html").toUri().toString());
  }

  @AfterAll
  static void close() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void usersTextStaysText() throws IOException {
    assertThat(browser.getTitle()).isEqualTo(TITLE);
    assertThat(browser.findElements(By.cssSelector("script, img, b, i"))).isEmpty();
    assertThat(browser.findElement(By.tagName("svg")).getText()).contains(LABEL);
    assertThat(Covlink.table(folder.resolve("summary.csv")))
        .extracting(row -> row.get("estimator"))
        .contains("'" + LABEL)
        .doesNotContain(LABEL);
  }

  @Test
  void noTableIsCutOff() {
    assertThat(browser.findElements(By.className("table"))).hasSizeGreaterThan(3);
    assertThat(
            browser.executeScript(
                "return [document.documentElement, ...document.querySelectorAll('.table, pre')]"
                    + ".filter(box => box.scrollWidth > box.clientWidth).length"))
        .isEqualTo(0L);
  }

  @Test
  void loadsNothingElse() {
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
    assertThat(browser.findElements(By.cssSelector("[src], [href]:not([href^='data:'])")))
        .isEmpty();
  }

  @Test
  void drawsEveryKindOfPlotWithItsAxes() {
    assertThat(
            browser.findElements(By.tagName("svg")).stream()
                .map(WebElement::getText)
                .collect(Collectors.joining("\n")))
        .contains(
            "relative efficiency η",
            "SNR per antenna (dB)",
            "spectral efficiency (bit/s/Hz)",
            "share of users",
            "true paths",
            "array gain (dB)",
            "slots of training and feedback",
            "dB of expected gain");
    assertThat(browser.findElement(By.tagName("svg")).findElements(By.tagName("polygon")))
        .as("confidence bands")
        .hasSize(2);
  }

  @Test
  void noLabelIsClippedOrCoversAnother() {
    Object faults =
        browser.executeScript(
            """
            const faults = [];
            for (const svg of document.querySelectorAll('svg')) {
              const frame = svg.getBoundingClientRect();
              const texts = [...svg.querySelectorAll('text')].filter(t => t.textContent);
              texts.forEach((text, i) => {
                const a = text.getBoundingClientRect();
                const clipped = a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
                const covers = texts.slice(0, i).map(t => t.getBoundingClientRect())
                    .some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
                if (clipped || covers) faults.push(text.textContent);
              });
            }
            return faults;
            """);
    assertThat((List<?>) faults).isEmpty();
  }

  @Test
  void everyPlotIsAlsoAWellFormedFile() throws Exception {
    try (Stream<Path> listing = Files.list(folder.resolve("plots"))) {
      List<Path> files = listing.toList();
      assertThat(files).hasSameSizeAs(browser.findElements(By.tagName("svg")));
      for (Path file : files) {
        assertThat(
                DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getDocumentElement()
                    .getAttribute("xmlns"))
            .isEqualTo("http://www.w3.org/2000/svg");
      }
    }
  }
}
