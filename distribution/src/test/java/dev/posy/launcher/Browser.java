package dev.posy.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.JavascriptException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.FluentWait;

/** A headless browser on the workbench's page. */
final class Browser implements AutoCloseable {
    enum Kind {
        CHROMIUM,
        FIREFOX
    }

    private static final int PATIENCE = 60;

    final RemoteWebDriver driver;
    private final Path downloads;

    Browser(Kind kind, boolean dark, Path downloads) {
        this.downloads = downloads;
        driver = kind == Kind.CHROMIUM ? chromium(dark) : firefox(dark);
        resize(1440);
    }

    private RemoteWebDriver chromium(boolean dark) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath(System.getProperty("posy.browser")))
                .addArguments(BrowserIT.quietFlags())
                .addArguments("--blink-settings=preferredColorScheme=" + (dark ? 0 : 1))
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private RemoteWebDriver firefox(boolean dark) {
        FirefoxOptions options = new FirefoxOptions()
                .addArguments("-headless")
                .addPreference("layout.css.prefers-color-scheme.content-override", dark ? 0 : 1)
                .addPreference("browser.download.folderList", 2)
                .addPreference("browser.download.dir", downloads.toString())
                .addPreference("browser.download.alwaysOpenPanel", false);
        return new FirefoxDriver(
                new GeckoDriverService.Builder()
                        .usingDriverExecutable(onPath("geckodriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(parent -> new File(parent, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the path"));
    }

    void resize(int width) {
        driver.manage().window().setSize(new Dimension(width, 950));
    }

    String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(part => part.textContent).join('|')",
                selector);
    }

    void await(String selector, String expected) {
        patiently()
                .ignoring(JavascriptException.class)
                .withMessage(() -> "'" + expected + "' is not in " + selector + ", which has: " + text(selector))
                .until(unused -> text(selector).contains(expected));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    WebElement labelled(String label) {
        return find("[aria-label='" + label + "']");
    }

    WebElement field(String parameter) {
        return labelled(parameter + ", value");
    }

    String valueOf(String parameter) {
        return field(parameter).getDomProperty("value");
    }

    /** Replaces the text of a parameter's field, and leaves the cursor there. */
    void type(String parameter, CharSequence... keys) {
        field(parameter).sendKeys(Keys.chord(Keys.CONTROL, "a"));
        keys(keys);
    }

    /** To whatever has the focus. */
    void keys(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void control(CharSequence key) {
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys(key)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    void hover(WebElement part) {
        new Actions(driver).moveToElement(part).perform();
    }

    WebElement button(String text) {
        return driver.findElement(By.xpath("//button[not(ancestor::dialog)][starts-with(., '" + text + "')]"));
    }

    /** The button may be drawn anew just then. */
    void press(String button) {
        patiently().ignoring(StaleElementReferenceException.class).until(unused -> {
            button(button).click();
            return true;
        });
    }

    private FluentWait<RemoteWebDriver> patiently() {
        return new FluentWait<>(driver)
                .withTimeout(Duration.ofSeconds(PATIENCE))
                .pollingEvery(Duration.ofMillis(50));
    }

    /** Types at the end of the file in the editor. */
    void append(CharSequence... keys) {
        find(".cm-content").click();
        control(Keys.END);
        keys(keys);
    }

    String focused() {
        return (String) driver.executeScript("const own = document.activeElement; return own.ariaLabel ?? own.tagName");
    }

    /** Waits for a download, and takes it out of the folder. */
    byte[] downloaded(String name) throws IOException {
        Path file = downloads.resolve(name);
        Posy.await(name, () -> file.toFile().length() > 0 && downloads.toFile().list().length == 1);
        byte[] content = Files.readAllBytes(file);
        Files.delete(file);
        return content;
    }

    String report(String name) throws IOException {
        return new String(downloaded(name), StandardCharsets.UTF_8);
    }

    /** What axe-core finds against WCAG 2.2 AA, and against its own good practice. */
    List<?> accessibilityFaults() throws IOException {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            return (List<?>) driver.executeAsyncScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8) + """
                    ;window.axe.run(document, { runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'] }).then(({ violations }) =>
                      arguments[0](violations.flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html} ${node.failureSummary}`))));
                    """);
        }
    }

    boolean fitsAndFetchesOnlyItsOwn() {
        return (Boolean) driver.executeScript(
                "return performance.getEntriesByType('resource').every(entry => entry.name.startsWith(location.origin))"
                        + " && document.documentElement.scrollWidth <= innerWidth");
    }

    @Override
    public void close() {
        driver.quit();
    }
}
