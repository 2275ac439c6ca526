package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.Header;
import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.ModelBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
        Header header = file.header();
        List<Warning> warnings = new ArrayList<>();
        List<String> variables = columns.of(header.variables, 0, "x", warnings::add);
        List<String> constraints = rows.of(header.rows, header.objectives, "c", warnings::add);
        Function<ModelBuilder, Model> stated = builder -> {
            new Statement(file, builder, variables).state(constraints);
            return builder.build();
        };
        Model model = (file.maximize() ? asGeometric(stated, source) : Optional.<Model>empty())
                .orElseGet(() -> stated.apply(new ModelBuilder(source.toString()).allowSignomials()));
        return new NlModel(model, file, variables, constraints).withWarnings(warnings);
    }

    /** With signomials, an aim that may be zero is not maximized in logarithms. Without them it is, and a warning says if that could lose a design. */
    private static Optional<Model> asGeometric(Function<ModelBuilder, Model> stated, Source source) {
        try {
            return Optional.of(stated.apply(new ModelBuilder(source.toString())))
                    .filter(model -> model.program().isGeometric()
                            && DetailedModel.of(model).warnings().isEmpty());
        } catch (InputException signomial) {
            return Optional.empty();
        }
    }
}
