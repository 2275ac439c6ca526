package dev.posy.modelling.translation;

import dev.posy.api.InputException;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.bridge.Bridges;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.Tables;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Makes a model's cost items, or its one aim, the cost of a program. */
final class Objective {
    /** A cost item's terms, in the objective's unit. */
    private record Item(WrittenModel.Item source, List<Term> terms, Term condition) {
        Target target() {
            return new Target(source.subsystem(), source.name(), source.place(), false);
        }

        /** Each times its condition. */
        Stream<Term> switched(Algebra algebra) {
            return condition.powers().isEmpty()
                    ? terms.stream()
                    : terms.stream().map(term -> algebra.times(term, condition));
        }
    }

    private final Draft draft;
    private final Algebra algebra;
    private final Bridges bridges;
    private final ProgramEmitter emitter;
    private final Tables tables;
    private final List<Item> items = new ArrayList<>();

    Objective(Draft draft, Algebra algebra, Bridges bridges, ProgramEmitter emitter, Tables tables) {
        this.tables = tables;
        this.draft = draft;
        this.algebra = algebra;
        this.bridges = bridges;
        this.emitter = emitter;
    }

    /** The watcher is shown each item as it was written. */
    void emit(WrittenModel model, Expander expander, BiConsumer<WrittenModel.Item, List<Term>> watcher, Faults faults) {
        Scalar perUnit = Scalar.of(1 / model.unit().factor());
        for (WrittenModel.Item item : model.items()) {
            try {
                Optional<Term> condition = expander.condition(item.when());
                List<Term> terms =
                        condition.isEmpty() ? List.of() : algebra.scaled(expander.addend(item.formula()), perUnit);
                watcher.accept(item, terms);
                items.add(new Item(
                        item,
                        model.maximize() ? terms : bridges.withKnownSigns(terms, false, item.place()),
                        condition.orElse(Term.ONE)));
            } catch (InputException fault) {
                faults.add(draft.traced(fault, item.fullName()));
            }
        }
        if (items.size() == model.items().size()) {
            faults.attempt(() -> emit(model.maximize()));
        }
    }

    static InputException missing(Draft draft) {
        return Place.named(draft.name).fault("the model has no cost, 'minimize' or 'maximize'");
    }

    private void emit(boolean maximize) {
        if (items.isEmpty()) {
            throw missing(draft);
        }
        Target first = items.get(0).target();
        List<Term> all = items.stream().flatMap(item -> item.switched(algebra)).toList();
        if (!tables.isEmpty()) {
            all.forEach(tables::charge);
        }
        boolean positive = algebra.isPositive(all);
        List<Term> net = positive ? all : algebra.merged(all, first.place());
        if (net.isEmpty() && !algebra.isExact()) {
            emitter.cost(Term.ONE, first);
        } else if (net.isEmpty()) {
            throw first.place().fault("the objective is zero whatever the design");
        } else if (maximize) {
            maximize(net, first);
        } else if (positive) {
            for (Item item : items) {
                Target target = emitter.under(item.target(), item.source.when(), item.condition);
                item.terms.forEach(term -> emitter.cost(term, target));
            }
        } else if (algebra.isPositive(net) && all.stream().noneMatch(Term::isSwitched)) {
            // A rebate is fine if another item's like term outweighs it.
            net.forEach(term -> emitter.cost(term, first));
        } else if (algebra.signomials) {
            emitter.signedCost(
                    net, false, new Target("", draft.wholeObjective ? first.name() : "cost", first.place(), true));
        } else {
            WrittenModel.Item culprit = items.stream()
                    .filter(item -> !algebra.isPositive(item.terms))
                    .findFirst()
                    .orElseThrow()
                    .source;
            throw draft.traced(
                    culprit.place()
                            .fault(
                                    "a cost cannot have a negative term; leave a constant one out, or turn a benefit into a limit such as 'require benefit >= target'"
                                            + Misuse.ALLOW),
                    culprit.fullName());
        }
        emitter.finish(first);
    }

    /** The program minimizes the reciprocal. Where the aim could be negative, that loses nothing unless it always is. */
    private void maximize(List<Term> aim, Target target) {
        Place place = target.place();
        if (aim.stream().anyMatch(Term::isSwitched)) {
            algebra.giveUp();
        }
        List<Term> sum = algebra.signomials ? bridges.exactly(aim, true, place) : aim;
        if (algebra.signomials && !algebra.isPositive(sum)) {
            emitter.signedCost(bridges.withKnownSigns(sum, true, place), true, target.helperAt(place));
            return;
        } else if (Term.signOf(algebra.negated(sum)).least() >= 0) {
            throw place.fault("this is never above zero, so minimize its opposite" + Misuse.ALLOW);
        }
        Term whole = sum.size() == 1 && sum.get(0).isPositive()
                ? sum.get(0)
                : Term.of(algebra.compound(Compound.Kind.SUM, List.of(sum), () -> Interval.POSITIVE, place));
        if (Term.signOf(sum).least() <= 0) {
            emitter.narrow(
                    place,
                    "no design makes this positive, and only such designs are tried"
                            + (algebra.signomials ? "" : "; add a constant that keeps it positive" + Misuse.ALLOW));
        }
        emitter.cost(algebra.ratio(Term.ONE, whole), target);
    }
}
