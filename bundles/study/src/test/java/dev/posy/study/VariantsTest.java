package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Source;
import dev.posy.api.model.Setting;
import dev.posy.api.model.Variants;
import dev.posy.api.text.Figures;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
    private static final String MODEL = """
            parameter heaviest = mass[3]
            parameter mass = {1, 4, 9} [kg]
            parameter pumps = 2
            parameter duty = pumps * 100
            parameter peak = duty + 10
            parameter n = 2
            parameter load = i for i in 1..n
            parameter share = {10, 20} [%]
            parameter air = {10, 20} [°C]
            table pipe = "pipes.csv"
            parameter wear = p.age for p in pipe
            parameter low = 1
            parameter high = 2
            variable x for i in 1..2
            variable y
            minimize sum(x[i] + 1 / x[i] for i in 1..2) + y + sqrt(high - low) / y
            """;

    @TempDir
    Path folder;

    private static List<Setting> parsed(String settings, Function<String, Setting> parser) {
        return Stream.ofNullable(settings)
                .flatMap(all -> Stream.of(all.split(" & ")))
                .map(parser)
                .toList();
    }

    /** The values of one name at each point of a sweep. */
    private String swept(String set, String vary, String name) throws IOException {
        Files.writeString(folder.resolve("pipes.csv"), "name,age\nwest,1\neast,2\n");
        Model written = new PosyAdapter().read(Source.of(Files.writeString(folder.resolve("m.posy"), MODEL)));
        Variants variants = Variants.of(written, parsed(set, Setting::parse));
        List<String> points = new ArrayList<>();
        try (CheckingSolverService solver = new CheckingSolverService()) {
            solver.addSolver(new InteriorSolver());
            variants.sweep(
                            new Studies(solver),
                            variants.cases(parsed(vary, Setting::parseRange), unheard -> {}),
                            Options.defaults(),
                            point -> points.add(point.answer()
                                    .map(answer -> valuesOf(name, answer.model()))
                                    .orElse("refused")))
                    .done()
                    .join();
        }
        return String.join("; ", points);
    }

    private static String valuesOf(String name, Model model) {
        return model.parameters().stream()
                .filter(parameter -> parameter.name().matches(name + "(\\[.*)?"))
                .sorted((one, other) -> one.name().compareTo(other.name()))
                .map(parameter -> Figures.of(parameter.value()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duty=+10% & pumps=3              |                            | duty  | 330
            peak=x2 & duty=x0.5 & pumps=x3   |                            | peak  | 620
            pumps=+50% & pumps=4             |                            | pumps | 6
            pumps=x2 & pumps=x2              |                            | pumps | 8
            low=x3 & high=x3                 |                            | low   | 3
            low=5 & high=x3                  |                            | high  | 6
            duty=+10% & pumps={1, 3}         |                            | duty  | 110; 330
            duty=+10%                        | pumps=1..2                 | duty  | 110; 220
            pumps=x2                         | pumps=1..2                 | pumps | 1; 2
                                             | duty=x1,x2 & pumps=1,3     | duty  | 100; 300; 200; 600
                                             | low=5,1 & duty=-10%,+10%   | duty  | refused; refused; 180; 220
            mass={2, 3, 5}                   |                            | mass  | 2 3 5
            mass={2, 3, 5} g & mass[2]=7     |                            | mass  | 0.002 7 0.005
            mass=x2 & mass[1]=3              |                            | mass  | 6 8 18
            mass={x1, x2, x3}                |                            | mass  | 1 8 27
            wear=x2                          |                            | wear  | 4 2
            share=+10%                       |                            | share | 11 22
            x={3, 4}                         |                            | x     | 3 4
            load={5, 6, 7} & n=3             |                            | load  | 5 6 7
            load=x2 & n=x2                   |                            | load  | 2 4 6 8
            load[3]=x2 & n=x2                |                            | load  | 1 2 6 4
            load=x2                          | n=1,3                      | load  | 2; 2 4 6
                                             | mass=x1,x2                 | mass  | 1 4 9; 2 8 18
            """)
    void changesComeLastAndVectorsAreSetWhole(String set, String vary, String name, String values) throws IOException {
        assertThat(swept(set, vary, name)).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mass={2, 3}   |           | to 2 values: it has 3 elements
            mass=2        |           | to 1 value: it has 3 elements
            mass={x2, x3} |           | to 2 values: it has 3 elements
            wear={2, 3}   |           | have names and no order
            x=x2          |           | it is a variable
            air=x2        |           | of °C or of kelvins
            mas=x2        |           | no such parameter
                          | mass=1..3 | it is a vector
            """)
    void refuses(String set, String vary, String cause) {
        assertThatThrownBy(() -> swept(set, vary, "mass"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
