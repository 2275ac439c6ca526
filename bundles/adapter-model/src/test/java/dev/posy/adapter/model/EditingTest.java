package dev.posy.adapter.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Source;
import dev.posy.api.editing.Completion;
import dev.posy.api.editing.Mention;
import dev.posy.api.editing.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
    private static final String MODEL = """
            use "parts.posy"
            unit tray
            parameter from = 3 [m]   # a keyword elsewhere
            table pipes = "pipes.csv"
            variable pipe in pipes
            optional subsystem line for each row of "pipes.csv" {
              variable wall [mm] from 1 to 9
              INSIDE
            }
            component rope(pull [kN]) {
              variable area [mm^2]
              COMPONENT
            }
            subsystem main = rope(pull = 1 [kN])
            subsystem guy = rope(pull = 2 [kN]) for i in 1..3
            TOP
            """;

    private final PosyAdapter language = new PosyAdapter();

    @TempDir
    Path folder;

    /** Nothing is on the disk. */
    private Source source(String text) {
        return Source.of(folder.resolve("m.posy"))
                .withText(text)
                .withTexts(Map.of(
                        folder.resolve("pipes.csv"), "name,bore [mm],unit price [USD]\nsmall,50,10\n",
                        folder.resolve("parts.posy"), "parameter rate = 2\nfunction twice(x) = 2 * x\n"));
    }

    private static String with(String place, String line) {
        return MODEL.replace(place, line).replaceAll("INSIDE|COMPONENT|TOP", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            TOP       ; requ|                                   ; require cost            ; pipe
            TOP       ; cost a: fr|                             ; from pipe twice sqrt    ; wall require
            TOP       ; cost a: pipe.|                          ; bore unit_price         ; from
            TOP       ; cost a: line[small].w| * 2              ; wall bore built         ; area
            TOP       ; cost a: guy[i + 1].|                    ; area pull               ; built
            TOP       ; cost a: parts.|                         ; rate                    ; from
            TOP       ; cost a: sum(p.| for p in pipes)         ; bore                    ; wall
            TOP       ; cost a: sum(1 for i in 1..fr|)          ; from i                  ; bore
            TOP       ; parameter b = 2 [USD/k|]                ; kWh kg tray             ; from
            TOP       ; parameter b = 2 [k|                     ; kW                      ; from
            TOP       ; cost a: guy[fr|].area                   ; from                    ; kW
            INSIDE    ; cost a: (b|                             ; bore wall from          ; area
            COMPONENT ; cost a: p|                              ; pull area from          ; wall
            """)
    void offersWhatCanStandThere(String place, String line, String offered, String absent) throws IOException {
        String text = with(place, line);
        Completion found = language.complete(source(text.replace("|", "")), text.indexOf('|'));
        assertThat(found.options())
                .extracting(Completion.Option::word)
                .contains(offered.split(" "))
                .doesNotContain(absent.split(" "));
        assertThat(text.substring(found.from(), text.indexOf('|'))).matches("\\p{L}*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"variable wa|", "cost a: 1 # fro|", "table t = \"fr|\"", "cost a: 1.|"})
    void offersNothingForANewNameOrInAComment(String line) throws IOException {
        String text = with("TOP", line);
        assertThat(language.complete(source(text.replace("|", "")), text.indexOf('|'))
                        .options())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            TOP       ; cost a: fr|om           ; parameter [m]   ; from
            TOP       ; cost a: pipe.bo|re      ; column [mm]     ; pipe.bore
            INSIDE    ; cost a: wa|ll           ; variable [mm]   ; line.wall
            INSIDE    ; cost a: |bore           ; column [mm]     ; line.bore
            COMPONENT ; cost a: ar|ea           ; variable [mm^2] ; main.area guy.area
            """)
    void knowsWhatAnAnswerCallsAName(String place, String line, String detail, String names) throws IOException {
        String text = with(place, line);
        Mention found = language.mentionAt(source(text.replace("|", "")), text.indexOf('|'))
                .orElseThrow();
        assertThat(found.detail()).isEqualTo(detail);
        assertThat(found.names()).containsExactly(names.split(" "));
    }

    @Test
    void aWordIsColouredAsTheParserTookIt() throws IOException {
        String text = "parameter from = 3 [m] # k\nvariable ho\u0308he [m] from from\ncost a: sqrt(x[i]) if (";
        assertThat(language.spans(source(text)).stream()
                        .filter(span -> span.kind() != Span.Kind.SIGN)
                        .map(span -> text.substring(span.from(), span.to()) + " " + span.kind()))
                .containsExactly(
                        "parameter KEYWORD",
                        "from DECLARATION",
                        "3 NUMBER",
                        "[m] UNIT",
                        "# k COMMENT",
                        "variable KEYWORD",
                        "ho\u0308he DECLARATION",
                        "[m] UNIT",
                        "from KEYWORD",
                        "from NAME",
                        "cost KEYWORD",
                        "a NAME",
                        "sqrt FUNCTION",
                        "x NAME",
                        "[i] INDEX",
                        "if KEYWORD");
    }

    @Test
    void onlyCommentsAndEmptyLinesAreLeftOutOfTheGist() throws IOException {
        assertThat(language.gist(source("# a\n  table t = \"#1.csv\" # b\r\n\nminimize x")))
                .isEqualTo("table t = \"#1.csv\"\nminimize x");
    }

    @Test
    void answersForAnyTextThatIsHalfWritten() throws IOException {
        Random random = new Random(36);
        String whole = with("TOP", "cost a: sum(p.bore * line[p].wall² for p in pipes) +- 3 %");
        for (int turn = 0; turn < 400; turn++) {
            StringBuilder text = new StringBuilder(whole);
            for (int cuts = 0; cuts < 3; cuts++) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(9), "[]{}.\"#(\n\u0308 ".substring(turn % 11, turn % 11 + cuts % 2));
            }
            Source source = source(text.toString());
            int offset = random.nextInt(text.length() + 1);
            assertThat(language.spans(source))
                    .isSortedAccordingTo(Comparator.comparingInt(Span::from))
                    .allMatch(span -> span.from() <= span.to() && span.to() <= text.length());
            assertThat(language.complete(source, offset).from()).isBetween(0, offset);
            language.mentionAt(source, offset)
                    .ifPresent(found -> assertThat(offset).isBetween(found.from(), found.to()));
        }
    }
}
