package dev.posy.modelling.restated;

import dev.posy.api.InputException;
import dev.posy.api.model.Pick;
import dev.posy.api.tradeoff.Aim;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.WrittenModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Something of a design that can be made an aim, or be limited: a let, a variable, a cost item or the whole objective. */
public record Measurand(String name, Formula formula, Measure unit, boolean maximize) {
    private static final Measure KELVIN = Measure.of("K");

    /** The model's own aim. */
    public static Measurand objectiveOf(WrittenModel model) {
        return new Measurand("(objective)", total(model.items()), model.unit(), model.maximize());
    }

    /** Refuses, with an {@link InputException}, a name that the model lacks. */
    public static Measurand of(WrittenModel model, Aim aim, Place blamed) {
        Map<String, Supplier<Measurand>> known = new LinkedHashMap<>();
        BiConsumer<String, Supplier<Measurand>> offer =
                (name, measurand) -> known.putIfAbsent(name.replace(", ", ","), measurand);
        model.lets()
                .forEach(let -> offer.accept(
                        let.name(), () -> new Measurand(let.name(), let.formula(), let.unit(), aim.maximize())));
        for (Formula.Unknown unknown : model.variables()) {
            Domain domain = model.domainOf(unknown.index());
            if (domain.menu().filter(menu -> menu.kind != Pick.Kind.VALUE).isEmpty()) {
                offer.accept(
                        unknown.name(),
                        () -> new Measurand(
                                unknown.name(),
                                Revision.when(domain.when(), unknown, unknown.place()),
                                unknown.unit(),
                                aim.maximize()));
            }
        }
        model.items()
                .forEach(item -> offer.accept(
                        item.fullName(),
                        () -> new Measurand(item.fullName(), total(List.of(item)), model.unit(), aim.maximize())));
        return Optional.ofNullable(known.get(aim.name().replace(", ", ",")))
                .orElseThrow(() -> blamed.fault("the model has no let, variable or cost item '" + aim.name() + "'"
                        + Spelling.hint(aim.name(), known.keySet())))
                .get();
    }

    private static Formula total(List<WrittenModel.Item> items) {
        return Formula.of(
                Operator.SUM,
                items.stream()
                        .map(item -> Revision.when(item.when(), item.formula(), item.place()))
                        .toList(),
                items.get(0).place());
    }

    /** The name of the constraint that {@link #limited} adds, and of its parameter. */
    public String limit() {
        return name + ".limit";
    }

    /** The model with this in place of its aim. */
    public WrittenModel aimedAt(WrittenModel model) {
        return new Revision(model)
                .aim(List.of(Revision.item(name, formula)), unit.offset() == 0 ? unit : KELVIN, maximize)
                .finish();
    }

    /** The model in which this may be no worse than a parameter. */
    public WrittenModel limited(WrittenModel model) {
        Revision revision = new Revision(model);
        Formula limit = revision.parameter(limit(), unit);
        revision.require(
                limit(), maximize ? limit : formula, maximize ? formula : limit, WrittenModel.Sense.AT_MOST, unit);
        return revision.finish();
    }
}
