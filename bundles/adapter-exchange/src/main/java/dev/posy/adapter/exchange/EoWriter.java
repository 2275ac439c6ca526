package dev.posy.adapter.exchange;

import dev.posy.api.Program;
import dev.posy.api.ProgramWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Writes MOSEK's exponential-optimization format. It has no equalities, so each becomes two inequalities. */
@Component
public final class EoWriter implements ProgramWriter {
    /** A term of the program, or with the sign −1 its reciprocal. */
    private record Entry(int term, int owner, int sign) {}

    @Override
    public String extension() {
        return "eo";
    }

    @Override
    public void write(Program program, Writer text) throws IOException {
        List<Entry> entries = new ArrayList<>();
        int owners = program.constraints().size();
        for (int i = 0; i < program.termCount(); i++) {
            entries.add(new Entry(i, program.constraintOf(i) + 1, 1));
        }
        for (int k = 0; k < program.constraints().size(); k++) {
            if (program.isEquality(k)) {
                entries.add(new Entry(program.firstTerm(k), ++owners, -1));
            }
        }
        Words.writeVariableNames(program, '*', text);
        text.write(owners + "\n" + program.variables().size() + "\n" + entries.size() + "\n");
        for (Entry entry : entries) {
            text.write(Math.pow(program.coefficient(entry.term), entry.sign) + "\n");
        }
        for (Entry entry : entries) {
            text.write(entry.owner + "\n");
        }
        for (int e = 0; e < entries.size(); e++) {
            Entry entry = entries.get(e);
            for (int p = program.firstPower(entry.term); p < program.firstPower(entry.term + 1); p++) {
                text.write(e + " " + program.variable(p) + " " + entry.sign * program.exponent(p) + "\n");
            }
        }
    }
}
