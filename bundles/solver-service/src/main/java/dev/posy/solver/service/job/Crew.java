package dev.posy.solver.service.job;

import dev.posy.api.Choice;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.program.Extra;
import dev.posy.api.search.Search;
import dev.posy.api.text.Wording;
import dev.posy.kernel.search.TreeSearch;
import dev.posy.solver.service.host.ModuleRegistry.Module;
import dev.posy.solver.service.host.Specialist;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The modules that take a task on together: one search, or a handler for each kind of thing that the program has. */
record Crew(List<Module<Specialist>> members) {
    private static final Logger LOG = LoggerFactory.getLogger(Crew.class);

    /** The first of these that can lead one, with the first of the others that it needs. None if there is no such crew. */
    static List<Module<Specialist>> pick(List<Module<Specialist>> modules, Search.Task task) {
        Program program = task.program();
        List<Class<?>> kinds = Stream.<Class<?>>concat(
                        program.choices().isEmpty() ? Stream.empty() : Stream.of(Choice.class),
                        program.extras(Extra.class).stream().map(Extra::getClass))
                .distinct()
                .toList();
        List<Optional<Module<Specialist>>> handlers = kinds.stream()
                .map(kind ->
                        modules.stream().filter(module -> handles(module, kind)).findFirst())
                .toList();
        for (Module<Specialist> module : modules) {
            if (module.service instanceof Specialist.Searching alone
                    && ask(module, () -> alone.search().takes(task))) {
                return List.of(module);
            } else if (handlers.contains(Optional.of(module))
                    && handlers.stream().allMatch(Optional::isPresent)) {
                return handlers.stream().flatMap(Optional::stream).distinct().toList();
            }
        }
        return List.of();
    }

    private static boolean handles(Module<Specialist> module, Class<?> kind) {
        return module.service instanceof Specialist.Handling part
                && ask(module, () -> part.handler().handles(kind));
    }

    private static boolean ask(Module<Specialist> module, BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (RuntimeException | LinkageError thrown) {
            LOG.warn("{} is passed over", module.id, thrown);
            return false;
        }
    }

    Outcome solve(Search.Task task) {
        return members.get(0).service instanceof Specialist.Searching alone
                ? alone.search().solve(task)
                : TreeSearch.solve(
                        task,
                        members.stream()
                                .map(member -> ((Specialist.Handling) member.service).handler())
                                .toList());
    }

    boolean hasLostOne() {
        return members.stream().anyMatch(Module::isRemoved);
    }

    @Override
    public String toString() {
        return Wording.list(members.stream().map(member -> member.id.toString()).toList());
    }
}
