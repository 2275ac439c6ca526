package dev.posy.example;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.Expression;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Place;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Reads a .drum file, which holds a volume in litres, as the model of the closed drum with the least steel. */
@Component
public final class DrumAdapter implements ModelAdapter {
    @Override
    public Format format() {
        return new Format("drum", List.of("drum"), "the volume of a drum, in litres");
    }

    @Override
    public Model read(Source source) throws IOException {
        String text = source.head().strip();
        if (!text.matches("\\d{1,9}")) {
            throw new Place(source.toString(), 1, 1, text).fault("expected a whole number of litres");
        }
        ModelBuilder drum = new ModelBuilder(source.name());
        Expression volume = drum.parameter("volume", Integer.parseInt(text), "L");
        Expression price = drum.parameter("price", 40, "USD/m^2");
        Expression radius = drum.variable("radius", "mm");
        Expression height = drum.variable("height", "mm");
        drum.cost("ends", price.times(radius.pow(2)).times(2 * Math.PI));
        drum.cost("wall", price.times(radius).times(height).times(2 * Math.PI));
        drum.require("holds", radius.pow(2).times(height).times(Math.PI).atLeast(volume));
        return drum.build();
    }
}
