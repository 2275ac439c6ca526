package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page shows all of an answer, and what it shows is what is meant. */
@EnabledIfSystemProperty(named = "posy.browser", matches = ".+")
@ParameterizedClass
@EnumSource(Browser.Kind.class)
@Timeout(180)
class WorkbenchBrowserIT extends InEachBrowser {
    @Test
    void aSliderMovesTheDesignAndTheCommandGivesTheSame() throws IOException {
        open(Served.pumping(folder));
        page.await(VERDICT, "Cost 5,129,860 USD");
        assertThat(page.text(".parameter button")).startsWith("water|");
        assertThat(page.text(".answer"))
                .contains("Cost by item", "energy2,955,960", "their slack", "line[north].diameter.max30.5%");
        page.labelled("energy_price").sendKeys(Keys.END);
        page.await(".answer .change", "%");
        assertThat(page.valueOf("energy_price")).isEqualTo("0.44");

        page.control("k");
        page.keys("c");
        page.await(".notice pre", "energy_price");
        assertThat(Posy.run(new ProcessBuilder("sh", "-c", "bin/" + page.text(".notice pre"))
                                .directory(Posy.HOME.toFile()))
                        .out())
                .contains(page.text(".headline").replaceFirst(", proven.*", ""));
        page.press("Pin as baseline");
        page.await(".baseline", "with energy_price = 0.44 USD/kWh, which is this answer");
        assertThat(page.text(".answer .change")).isEmpty();
    }

    @Test
    void anActionIsOfTheCaseThatIsTypedAndNotYetEntered() throws IOException {
        Path model = example("catalogue.posy", "catalogue-lines.csv");
        open(model);
        page.await(VERDICT, "proven");
        page.type("energy_price", "0.2");
        page.press("Report");
        assertThat(page.report("catalogue-answer.html")).contains(headlineOf(model, "--set", "energy_price=0.2"));
        page.type("energy_price", "0.3");
        page.press("Pin as baseline");
        page.await(".baseline", "energy_price = 0.3 ");
        page.type("energy_price", "0.4321");
        page.press("Workbook");
        Path workbook = Files.write(folder.resolve("answer.xlsx"), page.downloaded("catalogue-answer.xlsx"));
        try (FileSystem parts = FileSystems.newFileSystem(workbook)) {
            assertThat(Files.readString(parts.getPath("xl/worksheets/sheet1.xml")))
                    .contains(">0.4321<");
        }
    }

    @Test
    void aSettingKeepsItsUnitAndItsWholeText() throws IOException {
        Path model = Served.pumping(folder);
        String dearer = headlineOf(model, "--set", "energy_price=0.2");
        open(model);
        page.await(VERDICT, "Cost 5,129,860 USD");
        page.type("energy_price", "300 USD/MWh", Keys.ENTER);
        page.await(".parameter.set", "= 0.3 USD/kWh");
        assertThat(page.valueOf("energy_price")).isEqualTo("300 USD/MWh");
        page.type("energy_price", "x3", Keys.ENTER);
        page.await(".parameter.set", "= 0.33 USD/kWh");
        page.type("energy_price", "0.2", Keys.ENTER);
        page.type("efficiency", "0.5", Keys.ENTER);
        replace(model, "0.11 [USD/kWh]", "110 [USD/MWh]");
        replace(model, "0.75", "75 [%]");
        page.await(".settings", "energy_price = 0.2 USD/kWh, which is 200 USD/MWh");
        page.await(".settings", "efficiency = 0.5, which is 50 %");
        page.labelled("Take back efficiency").click();
        page.await(VERDICT, dearer);
        assertThat(page.focused()).isNotEqualTo("BODY");
    }

    @Test
    void anInvalidFieldLooksSoAndEscapeCancelsTyping() throws IOException {
        open(Served.pumping(folder));
        page.await(VERDICT, "Cost 5,129,860 USD");
        int below = page.field("gravity").getRect().getY();
        for (String wrong : List.of("3 kg", "0,2")) {
            page.type("energy_price", wrong);
            page.press("Report");
            page.await(".notice", wrong.contains("kg") ? "kg" : "decimal point");
            assertThat(page.field("energy_price").getDomAttribute("aria-invalid"))
                    .isEqualTo("true");
            assertThat(page.focused()).isEqualTo("energy_price, value");
            assertThat(page.field("gravity").getRect().getY()).isEqualTo(below);
        }
        page.type("energy_price", Keys.BACK_SPACE, Keys.ENTER);
        page.type("energy_price", "9", Keys.ESCAPE, Keys.TAB);
        page.await(".verdict.optimal", "Cost 5,129,860 USD");
        assertThat(page.valueOf("energy_price")).isEqualTo("0.11");

        String answer = page.text(".answer");
        page.await(".parameters", "12 more");
        page.press("Show all");
        page.await(".parameters", "line[harbour].lift");
        page.find("#find").sendKeys("nothing");
        page.await(".parameters", "No name here has “nothing” in it");
        assertThat(page.text(".answer")).isEqualTo(answer);
    }

    @Test
    void aConflictListsEveryMemberAndATradeOffSaysWhereItStarts() throws IOException {
        write(
                "parts.posy",
                "component part(x) {\n  variable y\n  require above: y >= 2\n  require within: y <= x\n}\n");
        open(write("m.posy", """
                use "parts.posy"
                parameter most = 4
                variable x
                subsystem inner = part(x = x)
                minimize x + 9 / x + inner.y / 1000
                require low: x <= most
                """));
        page.await(VERDICT, "Cost 6.002,");
        page.type("most", "3.3", Keys.ENTER);
        page.press("most");
        page.await("#curve", "at about 2, infeasible turns optimal");
        assertThat(page.text("#curve")).contains("at about 3, no longer binding: low");
        assertThat(page.text("#curve .now")).contains("now");

        page.type("most", "1", Keys.ENTER);
        page.await(".causes", "low");
        assertThat(page.text(".causes")).contains("inner.above", "inner.within", "parts.posy:3");
        assertThat(page.text(".stale")).contains("Design");
        page.await(".margin", "conflict");
        page.press("Set most to 2");
        page.await(".verdict.optimal", "Cost 6.50");
    }

    @Test
    void aChoiceIsPinnedAPointOfAFrontIsTakenAndADesignIsChecked() throws IOException {
        open(example("station.posy", "station-pumps.csv"));
        page.await(".choices", "S-50dearer by 119.9 USD/yr");
        page.labelled("Pin pump").findElement(By.xpath("option[.='S-50']")).click();
        page.await(VERDICT, "Cost 7,757.23 USD/yr");
        page.press("Reset");

        page.press("Two aims");
        page.find("#aim").sendKeys("energy", Keys.ENTER);
        page.await(VERDICT, "in 4 points");
        page.driver.findElements(By.cssSelector(".front circle")).get(3).click();
        page.await(VERDICT, "Cost 7,899.75 USD/yr");
        assertThat(page.text(".settings")).contains("energy at most 5,619.8 USD/yr");
        page.press("Report");
        assertThat(page.report("station-answer.html")).contains("Cost 7,899.75 USD/yr");

        page.press("Check a design");
        page.press("Fill from the answer");
        page.driver.findElement(By.xpath("//form//button[.='Check']")).click();
        page.await(".verdict.passes", "It costs 7,899.75 USD/yr");
        page.find("#design").click();
        page.control("a");
        page.keys("pump = S-40\nbooster.built = 0");
        page.await(".stale .verdict.outdated", "without the limit that was taken from a front");
        page.press("Report");
        assertThat(page.report("station-check.html")).contains("the worst is reach, at 167.7%");
    }

    @Test
    void aHostileNameStaysText() throws IOException {
        String name = "<img src=x onerror=alert(1)>'$(touch made)";
        Path model = Served.pumping(folder);
        replace(folder.resolve("pumping-lines.csv"), "north", name);
        open(model);
        page.await(".answer", name);
        page.find("#find").sendKeys("onerror");
        page.await(".parameter button", name);
        page.find(".parameter button").sendKeys(Keys.ENTER);
        page.await(".charts", name);
        page.find("input[type=range]").sendKeys(Keys.ARROW_RIGHT);
        page.await(".moved .change", "%");
        assertThat(page.driver.findElements(By.tagName("img"))).isEmpty();

        page.press("Copy command");
        assertThat(Posy.run(new ProcessBuilder("sh", "-c", Posy.HOME + "/bin/" + page.text(".notice pre"))
                                .directory(folder.toFile()))
                        .out())
                .contains("Set: line[" + name + "]");
        assertThat(folder.resolve("made")).doesNotExist();
    }

    @Test
    void eachViewIsAccessibleWideAndNarrowLightAndDark() throws IOException {
        Path model = example("station.posy", "station-pumps.csv");
        replace(model, "90 [m^3/h]", "90 [m^3/h] +- 10 %");
        open(model);
        page.await(".answer", "What halving each range would save");
        assertThat(page.accessibilityFaults()).isEmpty();
        try (Browser dark = new Browser(kind, true, downloads)) {
            dark.driver.get(served.address.toString());
            dark.await(".answer", "Points that decide the design");
            dark.type("lift", "500", Keys.ENTER);
            dark.await(".verdict.infeasible", "grey tables");
            dark.append("cost more: nosuch");
            dark.await(".problems", "nosuch");
            assertThat(dark.accessibilityFaults()).isEmpty();
            dark.resize(500);
            dark.press("Check a design");
            dark.find("#design").sendKeys("pump = S-40", Keys.TAB, Keys.ENTER);
            dark.await(".verdict.fails", "fails");
            assertThat(dark.accessibilityFaults()).isEmpty();
            assertThat(dark.fitsAndFetchesOnlyItsOwn()).isTrue();
        }
        page.press("lift");
        page.await("#curve", "Mark 1");
        page.type("lift", "3 kg", Keys.ENTER);
        page.await(".settings .fault", "kg");
        assertThat(page.accessibilityFaults()).isEmpty();
        page.control("k");
        assertThat(page.accessibilityFaults()).isEmpty();
    }
}
