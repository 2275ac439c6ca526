package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A model is written in the page. */
@EnabledIfSystemProperty(named = "posy.browser", matches = ".+")
@ParameterizedClass
@EnumSource(Browser.Kind.class)
@Timeout(180)
class EditorBrowserIT extends InEachBrowser {
    private static final String OPTIONS = ".cm-tooltip-autocomplete";

    @Test
    void aNewModelAndItsTableAreWrittenMendedAndSolved() throws IOException {
        Path model = folder.resolve("main.posy");
        open(model);
        page.await(".start", "A supplier's table");
        assertThat(page.accessibilityFaults()).isEmpty();
        page.press("empty");
        page.await(".cm-content", "# Declare");
        page.append("table pipes = \"pipes.csv\"\n");
        page.await(".files", "pipes.csv (new)");
        page.press("pipes.csv");
        page.append("name,bore [mm],price [USD]\nsmall,50,10\nlarge,80,twelve");
        page.press("main.posy");
        page.append("variable pipe in pipes\nparameter need = 60 [m");
        page.await(OPTIONS, "mm");
        page.keys("m]\nrequire wide: pipe.");
        page.await(OPTIONS, "borecolumn [mm]");
        page.keys("bo");
        Posy.await("one option", () -> !page.text(OPTIONS).contains("price"));
        page.keys(Keys.TAB, " >= neede\ncost bought: pipe.price");
        page.await(".cm-lintRange-error", "neede");
        page.await(".cm-content", "pipe.price");
        page.await(".problems", "main.posy:5 'neede'");
        page.press("main.posy:5");
        page.keys("need");
        page.await(".problems", "pipes.csv:3");
        page.press("pipes.csv:3");
        page.await(".cm-lintRange-error", "twelve");
        page.keys("12");
        page.await(".problems", "There are no faults");
        assertThat(folder.resolve("pipes.csv")).doesNotExist();

        page.press("Report");
        page.press("Save, then write the report");
        assertThat(page.report("main-answer.html")).contains("Cost 12 USD");
        assertThat(folder.resolve("pipes.csv")).content().endsWith("large,80,12");
        assertThat(model).content().contains("need = 60 [mm]\nrequire wide: pipe.bore >= need\n");
        page.press("main.posy");
        page.await(".margin span", "75.0%|100.0%");
        page.await(".word-keyword", "table|variable|in|parameter|require|cost");
        assertThat(page.text(".word-unit")).isEqualTo("[mm]");
        page.hover(page.driver.findElement(By.xpath("//span[@class='word-declaration'][.='need']")));
        page.await(".mention", "need = 60 mm");
    }

    @Test
    void anExampleIsAStartingPoint() throws IOException {
        open(folder.resolve("mine.posy"));
        page.await(".start", "station");
        page.press("station");
        page.await(VERDICT, "Cost 7,637.35 USD/yr");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("mine.posy", "mine-pumps.csv");
    }

    @Test
    void aChangeMadeOutsideIsShownAndNeverOverwritten() throws IOException {
        Path model = write("m.posy", "variable x\nminimize x + 9 / x\n");
        open(model);
        page.await(VERDICT, "Cost 6,");
        FileTime time = Files.getLastModifiedTime(model);
        replace(model, "9", "4");
        Files.setLastModifiedTime(model, time);
        page.await(VERDICT, "Cost 4,");
        page.await(".cm-content", "4 / x");

        page.append("require x >= 4");
        replace(model, "4", "1");
        page.control("s");
        page.await(".clash mark", "1 / x");
        page.await(".problems", "m.posy was not saved");
        assertThat(page.text(".cm-content")).contains("4 / x", "require x >= 4");
        assertThat(model).content().isEqualTo("variable x\nminimize x + 1 / x\n");
        assertThat(page.accessibilityFaults()).isEmpty();
        page.press("Save mine over it");
        page.await(VERDICT, "Cost 5,");
        assertThat(page.focused()).isNotEqualTo("BODY");
    }
}
