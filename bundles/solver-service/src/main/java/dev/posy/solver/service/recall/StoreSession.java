package dev.posy.solver.service.recall;

import dev.posy.api.Bound;
import dev.posy.api.Cut;
import dev.posy.api.CutStore;
import dev.posy.api.CutStoreService;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Workers;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.host.SerialQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job's dealings with its cut store. Whatever goes wrong with the store becomes a warning, and the job goes on. */
public final class StoreSession {
    /** Of each kind, for each subsystem. More would save few rounds, and slow every master down. */
    public static final int CUTS_TO_REUSE = 12;

    /** A large master is slow, so with many subsystems each gets fewer. */
    private static final int FEWEST_TO_REUSE = 6;

    private static final int PLENTY_IN_ALL = 3000;

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration GLANCE = Duration.ofMillis(300);

    private record Stored(Map<CutStore.Key, List<CutStore.Entry>> entries, Optional<double[]> design) {}

    private interface Use<T> {
        T of(CutStore store) throws IOException;
    }

    private final Path file;
    private final Supplier<Optional<CutStoreService>> services;
    private final Program program;
    private final Structure structure;
    private final StoreTranslation translation;
    private final Consumer<Warning> warnings;
    private final SerialQueue writer;
    private final AtomicInteger savedRounds = new AtomicInteger();

    private @Nullable CutStoreService opener;
    private @Nullable CutStore store;
    /** After a fault the store is left alone, until another service takes over. */
    private @Nullable CutStoreService faulty;

    public StoreSession(
            Path file,
            Installed installed,
            Program program,
            Structure structure,
            Workers workers,
            Consumer<Warning> warnings) {
        this.file = file;
        this.program = program;
        this.structure = structure;
        this.warnings = warnings;
        services = installed.cutStores::first;
        writer = new SerialQueue(installed.threads);
        translation = new StoreTranslation(program, structure, workers);
    }

    /** The stored cuts that are valid for this program, and exact enough for the gap. */
    public PriorKnowledge recall(double gap, Workers workers, BooleanSupplier cannotWait) {
        List<CutStore.Key> keys = IntStream.range(0, structure.subsystems().size())
                .mapToObj(translation::key)
                .toList();
        CompletableFuture<Optional<Stored>> reading = CompletableFuture.supplyAsync(
                () -> use(open -> new Stored(
                        open.recall(keys),
                        open.recallDesign(translation.fingerprint).flatMap(translation::designFromStore))),
                writer);
        if (!awaitWriter(cannotWait)) {
            warn("it did not answer in time, and may be locked, so the solve went without it");
        }
        Stored stored = reading.getNow(Optional.empty()).orElse(new Stored(Map.of(), Optional.empty()));
        Map<CutStore.Key, List<CutStore.Entry>> entries = stored.entries;
        Optional<double[]> design = stored.design;
        double[] logs = design.orElseGet(() -> new double[program.variables().size()]);
        List<List<Cut>> chosen = new ArrayList<>(Collections.nCopies(keys.size(), List.of()));
        workers.forEach(
                keys.size(),
                s -> chosen.set(
                        s, choose(s, entries.getOrDefault(keys.get(s), List.of()), logs, design.isPresent(), gap)));
        return new PriorKnowledge(
                chosen.stream().flatMap(List::stream).toList(), design.map(found -> Design.of(program, found)));
    }

    /** Whether the store has done all that was asked of it. It always gets a moment. */
    private boolean awaitWriter(BooleanSupplier cannotWait) {
        long started = System.nanoTime();
        while (!writer.awaitIdle(GLANCE)) {
            if (cannotWait.getAsBoolean()
                    || Thread.currentThread().isInterrupted()
                    || System.nanoTime() - started > PATIENCE.toNanos()) {
                return false;
            }
        }
        return true;
    }

    private List<Cut> choose(
            int subsystem, List<CutStore.Entry> entries, double[] logs, boolean designKnown, double gap) {
        LogProgram own = translation.program(subsystem);
        double[] ownLogs = ReusableCuts.ownLogs(structure, subsystem, logs);
        Stream<Cut> candidates = entries.stream().flatMap(entry -> translation.fromStore(entry, subsystem).stream());
        if (designKnown && !entries.isEmpty() && !entries.get(0).key().equals(translation.key(subsystem))) {
            // Of other subsystems' cuts, those that are highest at the design suit this one best.
            double[] offsets = Arrays.stream(structure.terms(subsystem))
                    .mapToDouble(i -> program.logTerm(i, logs))
                    .toArray();
            candidates = candidates
                    .map(cut ->
                            Map.entry(cut, -own.dualValue(offsets, cut.weights().toArray())))
                    .sorted(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey);
        }
        int most = Math.max(
                FEWEST_TO_REUSE,
                Math.min(CUTS_TO_REUSE, PLENTY_IN_ALL / structure.subsystems().size()));
        int[] taken = new int[Cut.Kind.values().length];
        List<Cut> chosen = new ArrayList<>();
        candidates.forEachOrdered(cut -> {
            int kind = cut.kind() == Cut.Kind.OPTIMALITY ? 0 : 1;
            if (taken[kind] < most && ReusableCuts.holds(cut, own, ownLogs, gap)) {
                taken[kind]++;
                chosen.add(cut);
            }
        });
        return chosen;
    }

    /** Saves a round's cuts as one transaction, on another thread. */
    public void saveRound(int round, List<Cut> cuts) {
        writer.execute(() -> {
            if (cuts.isEmpty() || save(cuts.stream())) {
                savedRounds.compareAndSet(round - 1, round);
            }
        });
    }

    public int savedRounds() {
        return savedRounds.get();
    }

    /** Saves the cuts that the outcome's proof amounts to, and its design. Then closes the store. */
    public void finish(Optional<Outcome> outcome, BooleanSupplier cannotWait) {
        writer.execute(() -> {
            outcome.flatMap(ended -> ended instanceof Outcome.Infeasible infeasible
                            ? Optional.of(infeasible.ray())
                            : ended.proven().map(Bound::weights))
                    .ifPresent(weights -> save(IntStream.range(
                                    0, structure.subsystems().size())
                            .boxed()
                            .flatMap(s ->
                                    ReusableCuts.fromWeights(weights, s, structure.terms(s), translation.program(s))
                                            .stream())));
            outcome.flatMap(Outcome::best)
                    .ifPresent(design -> use(open -> {
                        open.saveDesign(translation.fingerprint, translation.toStore(design));
                        return true;
                    }));
        });
        if (awaitWriter(cannotWait)) {
            close();
        } else {
            warnings.accept(unsaved());
            writer.execute(this::close);
        }
    }

    public Warning unsaved() {
        return new Warning("cut-store", file + ": the last cuts are not saved yet");
    }

    private boolean save(Stream<Cut> cuts) {
        List<CutStore.Entry> entries = cuts.map(translation::toStore).toList();
        return use(open -> {
                    open.save(entries);
                    return true;
                })
                .isPresent();
    }

    private synchronized <T> Optional<T> use(Use<T> use) {
        CutStoreService service = services.get().orElse(null);
        if (service == null) {
            warn("no cut store service is installed");
        } else if (!service.equals(faulty)) {
            try {
                if (store == null || !service.equals(opener)) {
                    close();
                    store = service.open(file);
                    opener = service;
                }
                return Optional.of(use.of(store));
            } catch (IOException | RuntimeException | LinkageError fault) {
                faulty = service;
                warn(String.valueOf(fault.getMessage()));
            }
        }
        return Optional.empty();
    }

    private synchronized void close() {
        try {
            if (store != null) {
                store.close();
            }
        } catch (IOException | RuntimeException fault) {
            warn(String.valueOf(fault.getMessage()));
        }
        store = null;
    }

    private void warn(String cause) {
        warnings.accept(new Warning("cut-store", file + ": " + cause));
    }
}
