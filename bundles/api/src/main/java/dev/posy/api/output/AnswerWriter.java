package dev.posy.api.output;

import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.fit.Fit;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.tradeoff.Front;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Writes either some answers or one sweep, on one thread. What a method writes is flushed before it returns, unless the
 * format can only be written whole. A title says what the answer is to, such as a file's name.
 */
@ConsumerType
public interface AnswerWriter {
    void answer(String title, Explanation explanation, Status status);

    /** For what the stored cuts alone have proven. */
    default void bound(String title, Explanation explanation, Status status) {
        answer(title, explanation, status);
    }

    /** For a model that has no result. */
    void unanswered(String title, Status status, String reason);

    /** For a model that could not be read. */
    default void refusal(String title, List<Fault> faults) {
        unanswered(title, Status.ERROR, faults.get(0).toString());
    }

    /** For a law that was fitted to a table. */
    default void fit(String title, Fit fit) {
        unanswered(title, Status.ERROR, "this format cannot hold a fit");
    }

    /** For a design that was checked. */
    default void review(String title, Review review) {
        unanswered(title, Status.ERROR, "this format cannot hold a check");
    }

    /**
     * Starts a trade-off, and returns what takes its front. By default each point is an answer.
     *
     * @param columns as for a sweep
     */
    default Consumer<Front> front(String title, Model model, List<String> columns) {
        return front -> (front.points().isEmpty()
                        ? Stream.of(front.alone())
                        : front.points().stream().map(Front.Point::answer))
                .forEach(point -> answer(title, point, Status.of(point)));
    }

    /** For a format that makes a calculation note. It may come at any time before {@link #finish}. */
    default void titleBlock(TitleBlock block) {}

    /** Starts a sweep, and returns what takes its points in order. */
    Consumer<Sweep.Point> sweep(String title, Model model, List<Sweep.Scenario> scenarios);

    /**
     * The same, with only some columns after the cost, in this order. A format that has no columns passes over them.
     *
     * @param columns each a variable, a let, a choice, a chosen row's cell or, with its indices left out, a family of such; none for the usual ones
     * @throws dev.posy.api.InputException if the model has no such thing
     */
    default Consumer<Sweep.Point> sweep(
            String title, Model model, List<Sweep.Scenario> scenarios, List<String> columns) {
        return sweep(title, model, scenarios);
    }

    /** Writes what is left. */
    default void finish() throws IOException {}
}
