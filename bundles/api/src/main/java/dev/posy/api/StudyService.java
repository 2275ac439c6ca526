package dev.posy.api;

import dev.posy.api.check.Review;
import dev.posy.api.solve.Study;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Runs design studies. Any number of threads may call it at once. When the service is stopped, so are its studies. */
@ProviderType
public interface StudyService {
    /**
     * Every combination of the axes' values. The last axis changes fastest.
     *
     * @throws InputException if there are more than 100,000, or a parameter has two axes
     */
    List<Sweep.Scenario> grid(List<Sweep.Axis> axes);

    /**
     * The rows of a table whose columns are parameters of the model. A first column of words names the rows, and an
     * empty cell leaves its parameter as it is: one that is derived, or a variable, is left out of that scenario.
     *
     * @throws InputException if the table is at fault
     */
    List<Sweep.Scenario> scenarios(Source table, Model model);

    /** The same, telling of the rows, columns and sheets that are passed over. */
    default List<Sweep.Scenario> scenarios(Source table, Model model, Consumer<Warning> warnings) {
        return scenarios(table, model);
    }

    /**
     * Starts solving the scenarios in order, each from the cuts and the design of the one before, and returns at once.
     *
     * @param points hears of each point on the sweep's own thread; the sweep waits for it, and ends if it throws
     * @throws InputException if the model lacks a parameter of the scenarios
     */
    Sweep sweep(Model model, List<Sweep.Scenario> scenarios, Options options, Consumer<Sweep.Point> points);

    /**
     * The design in a table, with the names down or across. It is CSV, xlsx or ods.
     *
     * @param warnings hears of what is passed over
     * @throws InputException if the table is at fault, or has a name that the model lacks
     */
    default List<Quantity> design(Source table, Model model, Consumer<Warning> warnings) {
        throw tooOld();
    }

    /**
     * Starts checking a design against the formulas as they were written, and returns at once. What the design leaves out is set for the least cost
     * at which it passes, or else for the least overload. The time limit is that of each solve.
     *
     * @param model it need not be {@linkplain dev.posy.api.model.Unsolvable solvable}
     * @param design each value with a unit, or with an empty one for the variable's own; a choice as {@link Quantity#text}
     */
    default Study<Review> check(Model model, List<Quantity> design, Options options) {
        throw tooOld();
    }

    /**
     * Starts tracing the front between a model's aim and another, and returns at once. The time limit is that of each solve.
     *
     * @param points at most so many, from 2 to {@link Front#MOST_POINTS}
     */
    default Study<Front> tradeoff(Model model, Aim against, int points, Options options) {
        throw tooOld();
    }

    /**
     * The model that a point of a front is the answer to: the same, with a constraint NAME.limit on a second aim. Set other values first.
     *
     * @param limit the aim may be no worse than this
     * @param unit must be the {@linkplain Front#unit aim's own}
     * @throws InputException if the model lacks the aim, or has it in another unit
     */
    default Model limited(Model model, Aim against, double limit, String unit) {
        throw tooOld();
    }

    private static InputException tooOld() {
        return new InputException(Fault.in("posy", "the installed posy-study is too old for this"));
    }
}
