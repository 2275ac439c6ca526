package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.ParsedModel;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.Model;
import dev.posy.api.Source;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Faults;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Unknown;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands statements to a model builder. Names are bound when first needed, so statements may come in any order. */
final class Binder {
    private final Source source;
    private final Faults faults = new Faults();
    private final ModelBuilder builder;
    private final ParsedModel model;

    Binder(Source source, ModelBuilder builder, ParsedModel model) {
        this.source = source;
        this.builder = builder;
        this.model = model;
    }

    Model bind() {
        model.units().forEach(builder::unit);
        model.warnings().forEach(builder::warn);
        List<Statement> statements = model.statements();
        Namespace top = new Namespace(builder, "", statements, Namespace.declarationsIn(statements, faults));
        Map<String, Map<String, Namespace>> families = new LinkedHashMap<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Subsystem subsystem) {
                faults.attempt(() -> families.put(subsystem.name().text(), members(subsystem, top)));
            }
        }
        faults.throwIfAny();

        Resolver resolver = new Resolver(top, families);
        Workload.check(source, resolver, top, families);
        // Variables go first, so that results list them in the order of their declarations.
        walk(top, families, (space, statement) -> {
            if (statement instanceof Statement.Variable variable) {
                space.bound.put(
                        variable.name().text(),
                        space.scope.variable(
                                variable.name().text(),
                                variable.unit(),
                                variable.name().place()));
            }
        });
        faults.throwIfAny();
        walk(top, families, (space, statement) -> add(statement, space, resolver));
        faults.throwIfAny();
        return builder.build();
    }

    private void walk(
            Namespace space, Map<String, Map<String, Namespace>> families, BiConsumer<Namespace, Statement> visit) {
        for (Statement statement : space.body) {
            if (statement instanceof Statement.Subsystem subsystem) {
                families.getOrDefault(subsystem.name().text(), Map.of())
                        .values()
                        .forEach(member -> walk(member, families, visit));
            } else {
                faults.attempt(() -> visit.accept(space, statement));
            }
        }
    }

    /** A subsystem's namespaces by row; one without a table has a single row with an empty name. */
    private Map<String, Namespace> members(Statement.Subsystem subsystem, Namespace top) {
        String family = subsystem.name().text();
        Map<String, Statement.Declaration> own = Namespace.declarationsIn(subsystem.body(), faults);
        if (subsystem.table().isEmpty()) {
            return Map.of("", new Namespace(builder.subsystem(family), family, subsystem.body(), own));
        }
        Stream<Syntax.Name> inside = subsystem.expressions().stream()
                .flatMap(Syntax::names)
                .filter(name -> name.subsystem().isEmpty());
        Stream<Syntax.Name> qualified = top.body.stream()
                .flatMap(statement -> statement.expressions().stream())
                .flatMap(Syntax::names)
                .filter(name -> name.subsystem().equals(family));
        Set<String> used =
                Stream.concat(inside, qualified).map(Syntax.Name::name).collect(Collectors.toCollection(HashSet::new));
        used.removeAll(own.keySet());
        RowTable table = new RowTable(source, subsystem, used, top.declarations.keySet(), model.units());
        Map<String, Namespace> rows = table.subsystems(
                row -> new Namespace(builder.subsystem(family + "[" + row + "]"), family, subsystem.body(), own),
                faults);
        table.warnings().forEach(builder::warn);
        return rows;
    }

    private void add(Statement statement, Namespace space, Resolver resolver) {
        Function<Syntax, Expression> bind = syntax -> resolver.expression(syntax, space);
        if (statement instanceof Statement.Variable variable) {
            Unknown unknown = (Unknown) resolver.declared(variable, space);
            variable.from().map(bind).ifPresent(unknown::from);
            variable.to().map(bind).ifPresent(unknown::to);
            variable.start().map(bind).ifPresent(unknown::start);
            if (variable.integer()) {
                unknown.integer();
            }
            if (!variable.catalogue().isEmpty()) {
                unknown.in(variable.catalogue().stream().map(bind).toList());
            }
        } else if (statement instanceof Statement.Declaration declaration) {
            resolver.declared(declaration, space);
        } else if (statement instanceof Statement.Objective objective) {
            Expression value = bind.apply(objective.value());
            switch (objective.keyword().text()) {
                case "minimize" -> builder.minimize(value);
                case "maximize" -> builder.maximize(value);
                default ->
                    objective
                            .unit()
                            .ifPresentOrElse(
                                    unit -> space.scope.cost(objective.name(), value, unit),
                                    () -> space.scope.cost(objective.name(), value));
            }
        } else if (statement instanceof Statement.Require require) {
            Expression left = bind.apply(require.left());
            Expression right = bind.apply(require.right());
            Token sign = require.comparison();
            space.scope.require(
                    require.name(),
                    sign.is("<=") ? left.atMost(right) : sign.is(">=") ? left.atLeast(right) : left.equalTo(right),
                    sign.place());
        }
    }
}
