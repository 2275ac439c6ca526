package dev.posy.api.output;

import dev.posy.api.Model;
import dev.posy.api.Progress;
import dev.posy.api.Sweep;
import dev.posy.api.tradeoff.Front;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The report's charts as pieces of HTML, for a page of your own. Names in them are escaped. Any number of threads may call it at once. */
@ProviderType
public interface ChartService {
    /** The report's CSS, which the charts need. */
    String styles();

    /** The best design and the bound as they close in. */
    String rounds(Model model, List<Progress> rounds);

    /** The objective and the variables that move most, along a sweep. */
    String curves(List<Sweep.Point> points);

    /** The same, with the present value of the parameter marked. */
    default String curves(List<Sweep.Point> points, double now) {
        return curves(points);
    }

    /** The objective against the second aim, with a circle for each point in their order. */
    default String front(Front front) {
        return "";
    }
}
