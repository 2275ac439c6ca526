package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.Header;
import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.ModelBuilder;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Reads an .nl file, with the names in any .col and .row beside it. */
@Component
public final class NlAdapter implements ModelAdapter {
    @Override
    public Format format() {
        return new Format(
                "ampl", List.of("nl"), "a model as AMPL, Pyomo or JuMP writes it for a solver, in text or binary");
    }

    @Override
    public Model read(Source source) throws IOException {
        Names columns = Names.beside(source, "col");
        Names rows = Names.beside(source, "row");
        NlFile file = NlFile.read(source);
        ModelBuilder builder = new ModelBuilder(source.toString());
        Header header = file.header();
        List<String> variables = columns.of(header.variables, 0, "x", builder::warn);
        List<String> constraints = rows.of(header.rows, header.objectives, "c", builder::warn);
        new Statement(file, builder, variables).state(constraints);
        return new NlModel(builder.build(), file, variables, constraints);
    }
}
