package dev.posy.api;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Runs design studies. Any number of threads may call it at once. When the service is stopped, so are its sweeps. */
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
}
