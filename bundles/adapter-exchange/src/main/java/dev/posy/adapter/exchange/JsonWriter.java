package dev.posy.adapter.exchange;

import dev.posy.api.Program;
import dev.posy.api.ProgramWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Writes a program as JSON, with each cost term and each constraint on a line of its own. */
@Component
public final class JsonWriter implements ProgramWriter {
    @Override
    public String extension() {
        return "json";
    }

    @Override
    public void write(Program program, Writer text) throws IOException {
        text.write("{\"name\": " + quoted(program.name()) + ",\n \"variables\": [");
        text.write(program.variables().stream().map(JsonWriter::quoted).collect(Collectors.joining(", ")));
        text.write("],\n \"objective\": [");
        for (int i = 0; i < program.costTermCount(); i++) {
            text.write((i == 0 ? "\n  {" : ",\n  {") + label(program, i) + term(program, i) + "}");
        }
        text.write("],\n \"constraints\": [");
        for (int k = 0; k < program.constraints().size(); k++) {
            text.write((k == 0 ? "\n  " : ",\n  ") + "{\"name\": "
                    + quoted(program.constraints().get(k)) + ", " + label(program, program.firstTerm(k)));
            text.write("\"type\": \"" + (program.isEquality(k) ? "eq" : "le") + "\", \"terms\": [");
            for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                text.write((i == program.firstTerm(k) ? "{" : ", {") + term(program, i) + "}");
            }
            text.write("]}");
        }
        text.write("]}\n");
    }

    private static String label(Program program, int term) {
        return program.label(term) == Program.UNLABELLED
                ? ""
                : "\"subsystem\": " + quoted(program.labels().get(program.label(term))) + ", ";
    }

    private static String term(Program program, int term) {
        return IntStream.range(program.firstPower(term), program.firstPower(term + 1))
                .mapToObj(p -> quoted(program.variables().get(program.variable(p))) + ": " + program.exponent(p))
                .collect(Collectors.joining(", ", "\"c\": " + program.coefficient(term) + ", \"a\": {", "}"));
    }

    private static String quoted(String name) {
        return "\""
                + new String(com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance()
                        .quoteAsString(name)) + "\"";
    }
}
