package dev.posy.kernel.node;

import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conditions as one node has them. Immutable. */
public final class Domain {
    /** A domain as its differences from its parent's, which is all that a waiting node keeps. */
    public record Changes(@Nullable Changes earlier, int[] places, List<Condition> conditions) {
        public static final Changes NONE = new Changes(null, new int[0], List.of());

        public Changes then(Domain before, Domain after) {
            int[] changed = IntStream.range(0, after.size())
                    .filter(c -> !after.get(c).equals(before.get(c)))
                    .toArray();
            return new Changes(
                    this, changed, Arrays.stream(changed).mapToObj(after::get).toList());
        }

        public Changes then(int place, Condition condition) {
            return new Changes(this, new int[] {place}, List.of(condition));
        }

        public Domain appliedTo(Domain root) {
            Condition[] all = root.conditions.clone();
            BitSet changedLater = new BitSet();
            for (Changes step = this; step != null; step = step.earlier) {
                for (int p = 0; p < step.places.length; p++) {
                    if (!changedLater.get(step.places[p])) {
                        changedLater.set(step.places[p]);
                        all[step.places[p]] = step.conditions.get(p);
                    }
                }
            }
            return new Domain(all);
        }
    }

    private final Condition[] conditions;

    private Domain(Condition[] conditions) {
        this.conditions = conditions;
    }

    public static Domain of(List<Condition> conditions) {
        return new Domain(conditions.toArray(Condition[]::new));
    }

    public int size() {
        return conditions.length;
    }

    public Condition get(int place) {
        return conditions[place];
    }

    public Stream<Condition> stream() {
        return Arrays.stream(conditions);
    }

    public Domain with(int place, Condition condition) {
        Condition[] changed = conditions.clone();
        changed[place] = condition;
        return new Domain(changed);
    }

    public Domain followedBy(List<Condition> more) {
        return new Domain(Stream.concat(stream(), more.stream()).toArray(Condition[]::new));
    }

    /** With each quantity within its limits. Empty if that leaves no design. */
    public Optional<Domain> within(IntFunction<Interval> limits) {
        return narrowed(c -> {
            Interval range = conditions[c].range();
            Interval left = range.and(limits.apply(c));
            return left.isEmpty()
                    ? Optional.empty()
                    : left.equals(range) ? Optional.of(conditions[c]) : conditions[c].within(left);
        });
    }

    Optional<Domain> narrowed(IntFunction<Optional<Condition>> each) {
        Condition[] narrowed = conditions.clone();
        for (int c = 0; c < narrowed.length; c++) {
            Optional<Condition> rest = each.apply(c);
            if (rest.isEmpty()) {
                return Optional.empty();
            }
            narrowed[c] = rest.get();
        }
        return Optional.of(new Domain(narrowed));
    }

    /** Whether some range is less than a share of what it was, or has got an end. */
    public boolean hasShrunk(Domain before, double share) {
        return IntStream.range(0, size()).anyMatch(c -> {
            Interval now = get(c).range();
            Interval was = before.get(c).range();
            return now.width() < share * was.width()
                    || Double.isFinite(now.least()) != Double.isFinite(was.least())
                    || Double.isFinite(now.most()) != Double.isFinite(was.most());
        });
    }

    /** Whether each discrete variable has one value left. */
    public boolean hasChosen() {
        return stream()
                .allMatch(condition ->
                        !condition.isDiscrete() || condition.range().width() == 0);
    }
}
