package dev.posy.adapter.exchange;

import dev.posy.api.Program;
import dev.posy.api.ProgramWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes the Conic Benchmark Format, as CBLIB writes geometric programs. The variables are the logarithms, then t for
 * log(cost), then for each term a free u and an exponential cone (p, q, r) with p = u, q = 1 and r = log(term).
 */
@Component
public final class CbfWriter implements ProgramWriter {
    @Override
    public String extension() {
        return "cbf";
    }

    @Override
    public void write(Program program, Writer text) throws IOException {
        Conic conic = new Conic(program);
        conic.posynomial(0, program.costTermCount());
        for (int k = 0; k < program.constraints().size(); k++) {
            if (program.isEquality(k)) {
                conic.logTerm(program.firstTerm(k));
                conic.endRow(program.logCoefficient(program.firstTerm(k)));
                conic.rowCones.add("L= 1");
            } else {
                conic.posynomial(program.firstTerm(k), program.firstTerm(k + 1));
            }
        }
        Words.writeVariableNames(program, '#', text);
        text.write("VER\n2\n\nOBJSENSE\nMIN\n");
        section(text, "VAR\n" + conic.variables + " ", conic.variableCones);
        section(text, "CON\n" + conic.rows + " ", conic.rowCones);
        section(text, "OBJACOORD\n", List.of(conic.logCost + " 1"));
        section(text, "ACOORD\n", conic.entries);
        section(text, "BCOORD\n", conic.constants);
    }

    private static void section(Writer text, String head, List<String> lines) throws IOException {
        text.write("\n" + head + lines.size() + "\n");
        for (String line : lines) {
            text.write(line + "\n");
        }
    }

    private static final class Conic {
        final List<String> variableCones = new ArrayList<>();
        final List<String> rowCones = new ArrayList<>();
        final List<String> entries = new ArrayList<>();
        final List<String> constants = new ArrayList<>();
        final int logCost;
        int variables;
        int rows;
        private final Program program;

        Conic(Program program) {
            this.program = program;
            logCost = program.variables().size();
            variables = logCost + 1;
            variableCones.add("F " + variables);
        }

        void posynomial(int from, int to) {
            int firstU = variables;
            variables += to - from;
            variableCones.add("F " + (to - from));
            for (int i = from; i < to; i++, variables += 3) {
                variableCones.add("EXP 3");
                entry(firstU + i - from, 1);
                entry(variables, -1);
                endRow(0);
                entry(variables + 1, -1);
                endRow(1);
                logTerm(i);
                if (from == 0) {
                    entry(logCost, -1);
                }
                entry(variables + 2, -1);
                endRow(program.logCoefficient(i));
            }
            IntStream.range(0, to - from).forEach(u -> entry(firstU + u, 1));
            endRow(-1);
            rowCones.addAll(List.of("L= " + 3 * (to - from), "L- 1"));
        }

        void logTerm(int term) {
            for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
                entry(program.variable(p), program.exponent(p));
            }
        }

        void endRow(double constant) {
            if (constant != 0) {
                constants.add(rows + " " + constant);
            }
            rows++;
        }

        private void entry(int variable, double value) {
            entries.add(rows + " " + variable + " " + value);
        }
    }
}
