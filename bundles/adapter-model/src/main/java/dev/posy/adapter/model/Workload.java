package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import java.util.List;
import java.util.Map;

/** Counts the operations that a model comes to over all its rows, without doing them: one row stands for its table. */
final class Workload {
    private static final double MOST_OPERATIONS = 20_000_000;

    private final Resolver resolver;
    /** The operations that are done once, however many rows ask for them. */
    private double shared;

    private Workload(Resolver resolver) {
        this.resolver = resolver;
    }

    /** Refuses a model that is past the limit. */
    static void check(Source source, Resolver resolver, Namespace top, Map<String, Map<String, Namespace>> families) {
        Workload workload = new Workload(resolver);
        double total = workload.of(top);
        for (Map<String, Namespace> rows : families.values()) {
            total += rows.size()
                    * rows.values().stream().findFirst().map(workload::of).orElse(0.0);
        }
        if (total + workload.shared > MOST_OPERATIONS) {
            throw Place.named(source.toString())
                    .fault("the model has more than 20,000,000 operations over all its rows, which is the limit");
        }
    }

    private double of(Namespace space) {
        return space.body.stream()
                .filter(statement -> !(statement instanceof Statement.Subsystem))
                .flatMap(statement -> statement.expressions().stream())
                .mapToDouble(syntax -> forEachRow(syntax, new Resolver.Context(space, Map.of())))
                .sum();
    }

    /** The operations that are done anew each time that the expression is met. */
    private double forEachRow(Syntax syntax, Resolver.Context context) {
        if (syntax instanceof Syntax.Call call) {
            double own = 0;
            for (Syntax argument : call.arguments()) {
                List<Resolver.Context> rows = resolver.contextsOf(call, argument, context);
                own += rows.isEmpty() ? 0 : rows.size() * forEachRow(argument, rows.get(0));
            }
            if (own > 0 && !Resolver.isCommonTotal(call, context)) {
                return own + 1;
            }
            shared += own;
        } else if (syntax instanceof Syntax.Name name
                && (!name.subsystem().isEmpty()
                        || (!context.space().family.isEmpty() && context.space().has(name.name())))) {
            return 1;
        }
        shared++;
        return 0;
    }
}
