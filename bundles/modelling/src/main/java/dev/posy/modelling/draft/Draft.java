package dev.posy.modelling.draft;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.Case;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Settings;
import dev.posy.modelling.written.Variation;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything that has been said to a builder, in order. A subsystem's name is empty for the top of the model. */
public final class Draft {
    /** A part of the objective, and the unit that it was declared in, if any. Its path names the nested subsystems too. */
    public record Item(
            String subsystem,
            String path,
            String name,
            Node formula,
            @Nullable Measure unit,
            Guard guard,
            Place place) {}

    /** A constraint or a limit. */
    public record Requirement(
            String subsystem,
            String name,
            Node small,
            Node large,
            WrittenModel.Sense sense,
            Guard guard,
            Place place) {}

    /** A range, a distribution or a tolerance. */
    public record Spread(Variation.Form form, List<Node> values) {}

    /** Gives the operating cases once the model is known, since its names and units tell how to read them. */
    public record CaseSource(BiFunction<Model, Consumer<Warning>, List<Case>> reader, Place place) {}

    private static final int LONGEST_PATH = 100;
    private static final Pattern INDEXED = Pattern.compile("\\S\\[| for ");

    public final String name;
    public final List<Node.Parameter> parameters = new ArrayList<>();
    public final List<Node.Variable> variables = new ArrayList<>();
    public final List<Node.Let> lets = new ArrayList<>();
    private final Map<String, Node> names = new HashMap<>();
    public final Set<String> subsystems = new LinkedHashSet<>();
    public final List<Item> items = new ArrayList<>();
    public final List<Requirement> requirements = new ArrayList<>();
    public final List<Measure> ownUnits = new ArrayList<>();
    public final List<Warning> warnings = new ArrayList<>();
    public String text = "";

    /** By the parameter or the variable. */
    public final Map<Node, Spread> spreads = new LinkedHashMap<>();

    public Optional<CaseSource> cases = Optional.empty();
    public Optional<Criterion> criterion = Optional.empty();

    /** The parameters that are text. */
    public final Map<String, String> texts = new LinkedHashMap<>();

    /** Whether any variable picks one of some options. */
    public boolean hasMenus;

    /** The tables that a row is chosen from. */
    public final Set<String> catalogues = new HashSet<>();

    /** Where each subsystem that is a copy of a component was asked for, by its path. */
    public final Map<String, Place> copies = new HashMap<>();

    /** The parameters that decided what was said, and those of them that gave a count or an index. */
    public final Set<String> shaping = new HashSet<>();

    public final Set<String> counts = new HashSet<>();

    /** Says it all again, at other values of the parameters. */
    public @Nullable Function<Settings, Draft> redraft;

    /** Whether the one item is the whole objective, and then whether it is to be made large. */
    public boolean wholeObjective;

    public boolean maximize;
    public boolean signomials;
    public boolean built;

    public Draft(String name) {
        this.name = name;
    }

    public void add(Node.Variable variable) {
        claim(variable.unknown.name(), variable, variable.unknown.place());
        variables.add(variable);
    }

    public void add(Node.Named named) {
        claim(named.name, named, named.declared);
        if (named instanceof Node.Let let) {
            named.position = lets.size();
            lets.add(let);
        } else {
            named.position = parameters.size();
            parameters.add((Node.Parameter) named);
        }
    }

    public void claim(String fullName, Node node, Place place) {
        if (names.putIfAbsent(fullName, node) != null) {
            throw place.fault("'" + fullName + "' is declared twice");
        }
    }

    /** The parameter, variable or let of this name. */
    public @Nullable Node named(String fullName) {
        return names.get(fullName);
    }

    public boolean canSet(String fullName) {
        return named(fullName) instanceof Node.Parameter
                || named(fullName) instanceof Node.Variable
                || named(fullName) instanceof Node.Built
                || texts.containsKey(fullName);
    }

    /** One line stands for many indices and copies, so its faults say which one, and by way of which copies. The innermost is kept. */
    public InputException traced(InputException problem, String fullName) {
        List<String> uses = IntStream.rangeClosed(0, fullName.length())
                .map(fromEnd -> fullName.length() - fromEnd)
                .filter(end -> end == fullName.length() || fullName.charAt(end) == '.')
                .mapToObj(end -> copies.get(fullName.substring(0, end)))
                .filter(Objects::nonNull)
                .map(Place::toString)
                .distinct()
                .toList();
        if (problem.getCause() instanceof InputException
                || (uses.isEmpty() && !INDEXED.matcher(fullName).find())) {
            return problem;
        }
        String shown = fullName.length() <= LONGEST_PATH ? fullName : fullName.substring(0, LONGEST_PATH) + "...";
        InputException traced = Faults.within(
                problem, "in " + shown + (uses.isEmpty() ? "" : ", from " + String.join(", from ", uses)));
        traced.initCause(problem);
        return traced;
    }
}
