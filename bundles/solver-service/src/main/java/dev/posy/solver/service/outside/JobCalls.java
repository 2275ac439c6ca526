package dev.posy.solver.service.outside;

import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.StopReason;
import dev.posy.api.Warning;
import dev.posy.api.job.Fact;
import dev.posy.api.outside.Call;
import dev.posy.api.outside.CallLog;
import dev.posy.api.outside.Calls;
import dev.posy.api.outside.Linker;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.search.Search;
import dev.posy.api.text.Figures;
import dev.posy.solver.service.host.Installed;
import dev.posy.solver.service.reuse.StoreAccess;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One job's calls. They go to whichever provider is there at the time, and none can hold the job up once it is to stop. */
public final class JobCalls implements Calls {
    /** A function has a new version, so all that the job has found is void. */
    public static final class Superseded extends RuntimeException {
        Superseded(String message) {
            super(message, null, false, false);
        }
    }

    /** A function cannot be called any more. */
    public static final class Unavailable extends RuntimeException {
        Unavailable(String message) {
            super(message, null, false, false);
        }
    }

    private static final long POLL_MILLIS = 20;
    private static final int MOST_HANGS = 3;

    /** A call, and whether its provider has broken down on it before. */
    private record Question(int position, double[] inputs, boolean repeated) {}

    private final Options options;
    private final Installed installed;
    private final Supplier<Optional<StopReason>> interruption;
    private final Consumer<Warning> warnings;
    private final CallRecord known;
    private final Map<String, Provider> linked = new HashMap<>();
    private final Set<String> warnedOf = new HashSet<>();
    private int hangs;

    public JobCalls(
            Options options,
            Installed installed,
            @Nullable StoreAccess store,
            Supplier<Optional<StopReason>> interruption,
            Consumer<Warning> warnings,
            Consumer<Fact> facts) {
        this.options = options;
        this.installed = installed;
        this.interruption = interruption;
        this.warnings = warnings;
        known = new CallRecord(
                options.earlierFacts().get(CallLog.class).map(CallLog::calls).orElse(List.of()), store, facts);
        options.functions().forEach((name, function) -> linked.put(name, new Provider(name, function)));
    }

    /** Whether every value of an outside function in a design comes from a real call. */
    public boolean confirm(Program program, Design design) {
        List<OutsideUse> uses = program.extras(OutsideUse.class);
        double[] logs = design.logs();
        return uses.stream().allMatch(use -> known.confirms(use, logs));
    }

    @Override
    public List<Call> known(String function) {
        versionOf(function);
        return known.of(function);
    }

    private String versionOf(String function) {
        while (known.versionOf(function).isEmpty()) {
            Provider provider = awaitTurn(function);
            ProviderRequest<String> greeting = new ProviderRequest<>(provider, installed.threads, provider::version);
            try {
                while (!greeting.result.isDone() && greeting.age().compareTo(options.callLimit()) < 0) {
                    await(List.of(greeting));
                }
            } catch (Search.Halt stop) {
                warnOfUnanswered(greeting, "the function '" + function + "' had not said its version");
                throw stop;
            } finally {
                if (!greeting.result.isDone()) {
                    greeting.abandon();
                }
            }
            if (greeting.result.isDone() && greeting.fault().isEmpty()) {
                known.begin(function, greeting.result.join());
            } else if (!provider.removed) {
                throw new Unavailable("the outside function '" + function + "' did not say its version: "
                        + reasonOf(greeting)
                        + (greeting.fault().isEmpty() ? "; a program must flush each line that it writes" : ""));
            }
        }
        return known.versionOf(function).orElseThrow();
    }

    @Override
    public List<Call> ask(String function, List<double[]> inputs) {
        String version = versionOf(function);
        Deque<Question> waiting = new ArrayDeque<>();
        inputs.forEach(point -> waiting.add(new Question(waiting.size(), point.clone(), false)));
        Map<ProviderRequest<Call>, Question> running = new LinkedHashMap<>();
        Map<Integer, Call> answers = new TreeMap<>();
        // A call that is asked again, as when Ctrl-C has ended its program too, is still unanswered.
        Map<Integer, ProviderRequest<Call>> begun = new TreeMap<>();
        try {
            while (answers.size() < inputs.size()) {
                Provider provider = waiting.isEmpty()
                        ? null
                        : running.isEmpty()
                                ? awaitTurn(function)
                                : find(function).filter(Provider::takeTurn).orElse(null);
                if (provider != null) {
                    Question question = waiting.remove();
                    ProviderRequest<Call> asked = new ProviderRequest<>(
                            provider, installed.threads, () -> call(provider, version, question.inputs));
                    running.put(asked, question);
                    begun.putIfAbsent(question.position, asked);
                    continue;
                }
                await(running.keySet());
                for (ProviderRequest<Call> asked : List.copyOf(running.keySet())) {
                    if (asked.result.isDone() || asked.age().compareTo(options.callLimit()) >= 0) {
                        Question question = Objects.requireNonNull(running.remove(asked));
                        settle(asked, question, version)
                                .ifPresentOrElse(
                                        call -> answers.put(question.position, call),
                                        () -> waiting.addFirst(new Question(
                                                question.position, question.inputs, !asked.provider.removed)));
                    }
                }
                known.awaitSaving();
            }
            return List.copyOf(answers.values());
        } catch (Search.Halt stop) {
            begun.entrySet().stream()
                    .filter(call -> !answers.containsKey(call.getKey())
                            && (!call.getValue().result.isDone()
                                    || call.getValue().fault().isPresent()))
                    .findFirst()
                    .ifPresent(call -> warnOfUnanswered(
                            call.getValue(),
                            Call.failed(function, version, inputs.get(call.getKey()), "") + " had not returned"));
            throw stop;
        } finally {
            running.keySet().forEach(ProviderRequest::abandon);
        }
    }

    private Call call(Provider provider, String version, double[] inputs) throws Exception {
        String present = provider.version();
        if (!present.equals(version)) {
            throw new Superseded(present);
        }
        Call call = Call.of(
                provider.name,
                version,
                inputs,
                Objects.requireNonNull(provider.function.call(inputs.clone()), "it returned null"));
        known.add(call);
        return call;
    }

    /** Empty if the call is to be made again. */
    private Optional<Call> settle(ProviderRequest<Call> asked, Question question, String version) {
        String function = asked.provider.name;
        boolean hung = !asked.result.isDone();
        Throwable fault = hung ? null : asked.fault().orElse(null);
        if (hung) {
            asked.abandon();
        } else if (fault == null) {
            return Optional.of(asked.result.join());
        }
        if (fault instanceof Superseded changed) {
            known.begin(function, String.valueOf(changed.getMessage()));
            throw new Superseded("the function '" + function + "' went from version " + version + " to "
                    + changed.getMessage() + ", so the solve began again");
        }
        haltIfStopped();
        if (asked.provider.removed) {
            return Optional.empty();
        }
        Call failed = Call.failed(function, version, question.inputs, reasonOf(asked));
        if (fault instanceof IOException && !question.repeated) {
            if (warnedOf.add(function)) {
                warnings.accept(new Warning("call-repeated", failed + " was asked again, since " + failed.error()));
            }
            return Optional.empty();
        }
        known.add(failed);
        if (hung && ++hangs == MOST_HANGS) {
            throw new Unavailable(MOST_HANGS + " calls have hung. The last was " + failed + ": " + failed.error());
        }
        return Optional.of(failed);
    }

    private String reasonOf(ProviderRequest<?> asked) {
        return asked.age().compareTo(options.callLimit()) >= 0
                ? "it gave no answer within " + Figures.of(options.callLimit().toMillis() / 1e3, "s")
                        + lastWords(asked.provider)
                : asked.fault().map(ProviderRequest::reasonOf).orElse("");
    }

    private static String lastWords(Provider provider) {
        return provider.function instanceof Linker.Link link ? link.lastWords() : "";
    }

    private Optional<Provider> find(String function) {
        return Optional.ofNullable(linked.get(function)).or(() -> installed.functions.find(function));
    }

    private Provider awaitTurn(String function) {
        for (long seen = System.nanoTime(); ; await(List.of())) {
            haltIfStopped();
            Optional<Provider> provider = find(function);
            if (provider.filter(Provider::takeTurn).isPresent()) {
                return provider.orElseThrow();
            } else if (provider.isPresent()) {
                seen = System.nanoTime();
            } else if (System.nanoTime() - seen > installed.successorWait().toNanos()) {
                throw new Unavailable(
                        "the provider of the outside function '" + function + "' was removed, and no other came");
            }
        }
    }

    /** Waits a moment for any of these to end. */
    private void await(Collection<? extends ProviderRequest<?>> pending) {
        try {
            CompletableFuture.anyOf(pending.stream().map(asked -> asked.result).toArray(CompletableFuture<?>[]::new))
                    .get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException notYetOrFailed) {
            haltIfStopped();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Search.Halt(interruption.get().orElse(StopReason.CANCELLED));
        }
    }

    private void haltIfStopped() {
        interruption.get().ifPresent(reason -> {
            throw new Search.Halt(reason);
        });
    }

    private void warnOfUnanswered(ProviderRequest<?> asked, String what) {
        warnings.accept(new Warning(
                "call-unanswered",
                what + " after " + Figures.brief(asked.age().toMillis() / 1e3) + " s" + lastWords(asked.provider)));
    }
}
