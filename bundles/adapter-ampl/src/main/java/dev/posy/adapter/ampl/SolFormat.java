package dev.posy.adapter.ampl;

import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** The answer to an .nl file, as AMPL, Pyomo and JuMP read it. An answer's title is the path of that file. */
@Component
public final class SolFormat implements OutputFormat {
    @Override
    public String extension() {
        return "sol";
    }

    @Override
    public boolean holdsSeveral() {
        return false;
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        return new SolWriter(new PrintWriter(out, false, StandardCharsets.UTF_8));
    }
}
