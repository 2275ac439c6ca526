package dev.posy.api.tradeoff;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.api.output.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The designs at which a model's own aim and a second one cannot both be bettered. Immutable. */
@ProviderType
public interface Front {
    /** So many points may be asked for. */
    int MOST_POINTS = 200;

    /** So many are asked for unless the user says otherwise. */
    int USUAL_POINTS = 12;

    Model model();

    Aim against();

    /** That of the second aim. */
    String unit();

    /** The solve of the model alone. If that has found no design, there are no points. */
    Explanation alone();

    /** From the best of the model's aim to the best of the second. */
    List<Point> points();

    /**
     * For a geometric program: the share by which the true front may be better than the curve that joins the points with power laws.
     * It is nowhere worse.
     */
    Optional<Double> provenWithin();

    /** The highest of the points', unless the front was cut short. */
    Status status();

    /** What there is to know of the front as a whole, such as an end that it lacks. */
    List<Warning> warnings();

    /** One design of a front. */
    @ProviderType
    interface Point {
        /** A solve of the model with a limit NAME.limit on the second aim, or with none. */
        Explanation answer();

        /** The value of the second aim. */
        double against();

        /** The change of the model's aim for each unit more of the second. Empty at a step, and at the second aim's own best. */
        Optional<Double> rate();

        /** Whether designs lie all along the way from the point before, with the same choices. */
        boolean isJoined();

        /** Each discrete variable that differs from the point before, with its value or its option in words. */
        Map<String, String> nowChosen();

        List<String> nowBinding();

        List<String> noLongerBinding();
    }
}
