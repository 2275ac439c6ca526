package dev.posy.modelling.counterpart;

import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Lifting;
import dev.posy.modelling.varying.Realisation;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some demands and their frame as one model. Many points of one block are translated once, if they differ only in their coefficients. Immutable. */
public final class Counterpart {
    /** One block at one realisation. */
    public final class Instance {
        public final Block block;
        public final Realisation point;

        /** That of the point in its demand. */
        public final int position;

        /** That of its cost, or 0 where the worst counts. */
        public final double weight;

        private final Drafting.Group group;
        private final int stamp;

        private Instance(Drafting.Group group, int stamp) {
            this.group = group;
            this.stamp = stamp;
            block = group.demand().block();
            position = group.points()[stamp];
            point = group.demand().points().get(position);
            weight = group.demand().weight(position);
        }

        /** The value of each of the block's adjustable variables. {@code shared} is {@link #pointOf} the design. */
        public double[] settings(Design design, Point shared) {
            double[] settings = new double[block.adjustables.size()];
            for (int a = 0; a < settings.length; a++) {
                int j = group.copy().own.get(a).index();
                Allowed allowed = priced.subject().written().domainOf(j).allowed();
                double value = stamped == null || !group.isTemplate()
                        ? shared.value(j)
                        : design.value(stamped.variable(group, stamp, j));
                settings[a] = allowed.isDiscrete() ? allowed.written(value) : value;
            }
            return settings;
        }

        /** The constraints of the program that stand for one of the block's limits. */
        public IntStream constraintsOf(int limit) {
            return constraints(group, stamp, group.copy().firstLimit + limit);
        }
    }

    /** The templates and the copies, translated. */
    public final PricedModel priced;

    public final List<Instance> instances;
    private final @Nullable Stamped stamped;

    private Counterpart(PricedModel priced, Drafting drafting, @Nullable Stamped stamped) {
        this.priced = priced;
        this.stamped = stamped;
        instances = drafting.groups.stream()
                .flatMap(group -> IntStream.range(0, group.points().length).mapToObj(s -> new Instance(group, s)))
                .toList();
    }

    /**
     * States the demands.
     *
     * @throws InputException if they have no translation
     */
    public static Counterpart of(Frame frame, List<Demand> demands) {
        Predicate<Demand> many =
                demand -> demand.weights().isPresent() && demand.points().size() > Drafting.FEW;
        for (Lifting lifting : demands.stream().anyMatch(many) ? List.of(Lifting.values()) : List.<Lifting>of()) {
            Optional<Counterpart> stamped = lifted(
                            frame,
                            () -> new Drafting(
                                    frame,
                                    demands,
                                    demand -> Optional.of(lifting).filter(any -> many.test(demand))))
                    .flatMap(own -> Stamped.of(own.template, own.drafting)
                            .map(whole -> new Counterpart(own.template, own.drafting, whole)));
            if (stamped.isPresent()) {
                return stamped.get();
            }
        }
        Drafting drafting = new Drafting(frame, demands, any -> Optional.empty());
        return new Counterpart(frame.translation().apply(drafting.revision.finish()), drafting, null);
    }

    /** Whether a block is a geometric program in its atoms too, between the values that they have at some points. */
    public static boolean isConvex(Frame frame, Demand demand, Lifting lifting) {
        return lifted(frame, () -> new Drafting(frame, List.of(demand), any -> Optional.of(lifting)).withLimitedAtoms())
                .flatMap(own -> Stamped.ownership(own.template, own.drafting))
                .isPresent();
    }

    private record Lifted(Drafting drafting, PricedModel template) {}

    private static Optional<Lifted> lifted(Frame frame, Supplier<Drafting> attempt) {
        try {
            Drafting drafting = attempt.get();
            return Optional.of(new Lifted(drafting, frame.translation().apply(drafting.revision.finish())));
        } catch (InputException notInTheAtoms) {
            return Optional.empty();
        }
    }

    /** Whether it has many points of one block. */
    public boolean isStamped() {
        return stamped != null;
    }

    /** What is solved. */
    public DetailedModel model() {
        return stamped == null ? priced : stamped;
    }

    /** The variables of the frame, and those of the copies that are no templates. */
    public Point pointOf(Design design) {
        return priced.pointOf(stamped == null ? design : stamped.ofTemplate(design));
    }

    /** The constraints of the program that stand for one of the frame's own requirements. */
    public IntStream constraintsOf(int requirement) {
        return constraints(null, 0, requirement);
    }

    private IntStream constraints(Drafting.@Nullable Group group, int stamp, int requirement) {
        return priced.constraintsOf(requirement).stream()
                .mapToInt(k -> stamped == null ? k : stamped.constraint(group, stamp, k));
    }
}
