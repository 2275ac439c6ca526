package dev.posy.workbench.bench;

import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Progress;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.model.Setting;
import dev.posy.api.model.Unsolvable;
import dev.posy.api.model.Variants;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.program.Signomials;
import dev.posy.api.solve.ModelSolve;
import dev.posy.api.solve.Study;
import dev.posy.api.tradeoff.Aim;
import dev.posy.api.tradeoff.Front;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;

/** One model, and the solves of it. A caller may name itself by an id: its newer solve then stops its older one. Safe to use from any thread. */
public final class Bench {
    private static final int AT_ONCE = 2;
    private static final int MOST_WAITING = 16;
    private static final int MOST_READERS = 64;
    private static final int MOST_KEPT = 4;
    private static final int MOST_POINTS = 101;
    private static final Duration TIME_LIMIT = Duration.ofMinutes(10);

    /** A solve so far. It has at least one round, and a verdict while it is being diagnosed. */
    public record Course(Model model, List<Progress> rounds, Optional<Outcome> verdict) {}

    /** A result, and the files that it came from. */
    public record Cited<T>(T result, TitleBlock files) {}

    public final Source source;
    public final List<String> command;
    public final Services services;
    private final Options options;
    private final WatchedModel model;
    private final Workers reader = new Workers(1, MOST_READERS);
    private final Workers solvers = new Workers(AT_ONCE, MOST_WAITING);
    private final CountDownLatch closed = new CountDownLatch(1);

    /** By the caller's id, or by itself if the caller gave none. */
    private final Map<Object, Task> tasks = new ConcurrentHashMap<>();

    /** The last answer of each of the latest callers, the oldest first. */
    private final Map<String, Cited<Explanation>> kept = new LinkedHashMap<>();

    public Bench(Source source, Options options, List<String> command, Services services) {
        this.source = source;
        this.options = options.withTimeLimit(options.timeLimit().orElse(TIME_LIMIT));
        this.command = List.copyOf(command);
        this.services = services;
        model = new WatchedModel(source, services);
    }

    public WatchedModel.Revision revision() {
        return reader.await(new Task(), model::now);
    }

    /**
     * Solves the model as it is now, and waits.
     *
     * @throws InputException if the model or a setting is at fault
     * @throws CancellationException if it was stopped before it began
     */
    public Explanation solve(Optional<String> id, List<Setting> settings) {
        return run(id, task -> {
            WatchedModel.Revision revision = model.now();
            Model changed = Setting.apply(settings, revision.require());
            ModelSolve solve =
                    ModelSolve.start(services.solverOverTime(), changed, optionsFor(id, changed.program()), task::hear);
            task.begin(changed, solve::verdict);
            task.onStop(solve::cancel);
            Explanation answer = solve.await();
            id.filter(caller -> task.equals(tasks.get(caller)))
                    .ifPresent(caller -> keep(caller, new Cited<>(answer, revision.files())));
            return answer;
        });
    }

    /** With signomials, the caller's last design is the first start. */
    private Options optionsFor(Optional<String> id, Program program) {
        return id.flatMap(this::lastAnswer)
                .map(Cited::result)
                .filter(last -> Signomials.in(program)
                        && last.model().program().variables().equals(program.variables()))
                .map(last -> options.withWarmStart(last.result()))
                .orElse(options);
    }

    /** Solves along one parameter. If it is stopped, these are the points so far. */
    public List<Sweep.Point> curve(Optional<String> id, List<Setting> settings, Setting varied) {
        if (varied.values().size() > MOST_POINTS) {
            throw new InputException(Fault.in("vary", "a curve has at most " + MOST_POINTS + " points"));
        }
        return run(id, task -> {
            Variants variants = Variants.of(model.now().require(), settings);
            List<Sweep.Point> points = new CopyOnWriteArrayList<>();
            Sweep sweep = variants.sweep(
                    services.studies(), variants.cases(List.of(varied), unheard -> {}), options, points::add);
            task.onStop(sweep::cancel);
            sweep.done().join();
            return points;
        });
    }

    /** Checks a design, even if the model cannot be solved. */
    public Cited<Review> check(Optional<String> id, List<Setting> settings, List<Quantity> design) {
        return study(
                id,
                revision -> services.studies()
                        .check(Setting.apply(settings, Unsolvable.orAsWritten(revision::require)), design, options));
    }

    /** If it is stopped, the front has the points so far. */
    public Cited<Front> tradeoff(Optional<String> id, List<Setting> settings, Aim against, int points) {
        return study(
                id,
                revision -> services.studies()
                        .tradeoff(Setting.apply(settings, revision.require()), against, points, options));
    }

    private <T> Cited<T> study(Optional<String> id, Function<WatchedModel.Revision, Study<T>> start) {
        return run(id, task -> {
            WatchedModel.Revision revision = model.now();
            Study<T> study = start.apply(revision);
            task.onStop(study::cancel);
            return new Cited<>(study.await(), revision.files());
        });
    }

    private <T> T run(Optional<String> id, Function<Task, T> work) {
        Task task = new Task();
        Object key = id.isPresent() ? id.get() : task;
        Optional.ofNullable(tasks.put(key, task)).ifPresent(Task::stop);
        try {
            return solvers.await(task, () -> work.apply(task));
        } finally {
            tasks.remove(key, task);
        }
    }

    public Optional<Course> course(String id) {
        return Optional.ofNullable(tasks.get(id)).flatMap(Task::course);
    }

    public void stop(String id) {
        Optional.ofNullable(tasks.get(id)).ifPresent(Task::stop);
    }

    private synchronized void keep(String id, Cited<Explanation> answer) {
        kept.remove(id);
        kept.put(id, answer);
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
    }

    public synchronized Optional<Cited<Explanation>> lastAnswer(String id) {
        return Optional.ofNullable(kept.get(id));
    }

    public void close() {
        reader.close();
        solvers.close();
        tasks.values().forEach(Task::stop);
        closed.countDown();
    }

    public void awaitClose() throws InterruptedException {
        closed.await();
    }
}
