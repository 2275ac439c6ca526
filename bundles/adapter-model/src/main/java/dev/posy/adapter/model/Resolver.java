package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Turns written expressions into the model builder's, by looking their names up. */
final class Resolver {
    /** Expressions and the definitions behind their names may nest this deep in all. */
    private static final int DEEPEST = 400;

    private static final Set<String> RANGING = Set.of("sum", "max", "min");

    /** Where an expression stands: in a namespace, and at a row of each table that a sum, max or min ranges over. */
    record Context(Namespace space, Map<String, Namespace> rows) {}

    private record Pending(Namespace space, String name) {}

    private final Namespace top;
    private final Map<String, Map<String, Namespace>> families;
    private final List<Pending> pending = new ArrayList<>();
    /** What is the same for every row is built once, and so is worked out once. */
    private final IdentityHashMap<Syntax, Expression> invariants = new IdentityHashMap<>();
    /** Counts the look-ups whose answer depends on the row. */
    private long rowLookUps;

    private int depth;

    Resolver(Namespace top, Map<String, Map<String, Namespace>> families) {
        this.top = top;
        this.families = families;
    }

    Expression expression(Syntax syntax, Namespace space) {
        return expression(syntax, new Context(space, Map.of()));
    }

    /** What a declaration means in a namespace. */
    Expression declared(Statement.Declaration declaration, Namespace space) {
        String name = declaration.name().text();
        Expression known = space.bound.get(name);
        if (known != null) {
            return known;
        }
        int earlier = pending.indexOf(new Pending(space, name));
        if (earlier >= 0) {
            List<String> circle = pending.subList(earlier, pending.size()).stream()
                    .map(Pending::name)
                    .toList();
            throw declaration
                    .name()
                    .place()
                    .fault(declaration.name() + " is defined by itself: " + String.join(" -> ", circle) + " -> "
                            + name);
        }
        pending.add(new Pending(space, name));
        try {
            Expression value = expression(declaration.expressions().get(0), space);
            Expression meaning = declaration instanceof Statement.Parameter parameter
                    ? parameter
                            .unit()
                            .map(unit -> space.scope.parameter(name, value, unit))
                            .orElseGet(() -> space.scope.parameter(name, value))
                    : ((Statement.Let) declaration)
                            .unit()
                            .map(unit -> space.scope.let(name, value, unit))
                            .orElseGet(() -> space.scope.let(name, value));
            space.bound.put(name, meaning);
            return meaning;
        } finally {
            pending.remove(pending.size() - 1);
        }
    }

    private Expression expression(Syntax syntax, Context context) {
        Expression known = invariants.get(syntax);
        if (known != null) {
            return known;
        } else if (depth == DEEPEST) {
            throw syntax.place()
                    .fault("definitions are nested more than " + DEEPEST + " deep here, which is the limit");
        } else if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the model is no longer wanted");
        }
        depth++;
        try {
            long before = rowLookUps;
            Expression bound = syntax instanceof Syntax.Constant constant
                    ? constant.value()
                    : syntax instanceof Syntax.Name name ? lookUp(name, context) : call((Syntax.Call) syntax, context);
            Expression placed = bound.at(syntax.place());
            if (rowLookUps == before) {
                invariants.put(syntax, placed);
            }
            return placed;
        } finally {
            depth--;
        }
    }

    private Expression call(Syntax.Call call, Context context) {

        long before = rowLookUps;
        List<Expression> operands = new ArrayList<>(call.arguments().size());
        for (Syntax argument : call.arguments()) {
            for (Context row : contextsOf(call, argument, context)) {
                operands.add(expression(argument, row));
            }
        }
        if (isCommonTotal(call, context)) {
            rowLookUps = before;
        }
        Expression first = operands.get(0);
        return switch (call.function()) {
            case "+", "sum" -> Expression.sum(operands);
            case "*" -> Expression.product(operands);
            case "negate" -> first.negated();
            case "invert" -> first.reciprocal();
            case "^" -> first.pow(operands.get(1));
            case "sqrt" -> first.pow(0.5);
            case "exp" -> first.exp();
            case "log", "ln" -> first.log();
            case "log10" -> first.log10();
            case "sin" -> first.sin();
            case "cos" -> first.cos();
            case "tan" -> first.tan();
            case "max" -> Expression.max(operands);
            default -> Expression.min(operands);
        };
    }

    /** A total over all rows is the same for each, unless it has names of the row that mentions it. */
    static boolean isCommonTotal(Syntax.Call call, Context context) {
        return RANGING.contains(call.function())
                && context.rows.isEmpty()
                && call.names().noneMatch(name -> name.subsystem().isEmpty() && context.space.has(name.name()));
    }

    List<Context> contextsOf(Syntax.Call call, Syntax argument, Context context) {
        return RANGING.contains(call.function()) ? rowsOf(argument, context) : List.of(context);
    }

    /** One context for each row of the table that an argument of sum, max or min names; else just the one. */
    private List<Context> rowsOf(Syntax argument, Context context) {
        List<String> tables = tablesIn(argument, context).distinct().toList();
        if (tables.size() > 1) {
            throw argument.place()
                    .fault("this ranges over both " + tables.get(0) + " and " + tables.get(1)
                            + "; give each its own sum");
        } else if (tables.isEmpty()) {
            return List.of(context);
        }
        return families.getOrDefault(tables.get(0), Map.of()).values().stream()
                .map(row -> {
                    Map<String, Namespace> rows = new HashMap<>(context.rows);
                    rows.put(tables.get(0), row);
                    return new Context(context.space, rows);
                })
                .toList();
    }

    /** A call with one argument is a total, and takes its table to itself; max(line.a, line.b) need not be. */
    private Stream<String> tablesIn(Syntax syntax, Context context) {
        if (syntax instanceof Syntax.Call call) {
            boolean total = call.arguments().size() == 1 && RANGING.contains(call.function());
            return total ? Stream.empty() : call.arguments().stream().flatMap(argument -> tablesIn(argument, context));
        }
        return syntax.names()
                .filter(name -> name.row().isEmpty() && !context.rows.containsKey(name.subsystem()))
                .map(Syntax.Name::subsystem)
                .filter(family ->
                        families.containsKey(family) && !families.get(family).containsKey(""));
    }

    private Expression lookUp(Syntax.Name name, Context context) {
        Namespace space = name.subsystem().isEmpty()
                ? (context.space.has(name.name()) ? context.space : top)
                : member(name, context);
        rowLookUps += space.family.isEmpty() ? 0 : 1;
        Expression bound = space.bound.get(name.name());
        Statement.Declaration declaration = bound == null ? space.declarations.get(name.name()) : null;
        if (bound != null) {
            return bound;
        } else if (declaration instanceof Statement.Subsystem) {
            throw name.place()
                    .fault("'" + name.name() + "' is a subsystem; name something in it, as in " + name.name()
                            + ".size");
        } else if (declaration != null) {
            long before = rowLookUps;
            Expression meaning = declared(declaration, space);
            rowLookUps = before;
            return meaning;
        } else if (name.subsystem().isEmpty()
                && (name.name().equals("pi") || name.name().equals("π"))) {
            return Expression.of(Math.PI);
        }
        throw name.place()
                .fault("'" + name.name() + "' is not declared"
                        + (name.subsystem().isEmpty() ? "" : " in " + name.subsystem()) + hint(name, space, context));
    }

    private String hint(Syntax.Name name, Namespace searched, Context context) {
        Optional<String> owner = families.entrySet().stream()
                .filter(family -> family.getValue().values().iterator().next().has(name.name()))
                .map(Map.Entry::getKey)
                .findFirst();
        if (name.subsystem().isEmpty() && owner.isPresent()) {
            return " here; did you mean '" + owner.get() + "." + name.name() + "'?";
        }
        if (name.name().matches("(π|pi).+")
                && Stream.of(context.space, top)
                        .anyMatch(space -> space.has(name.name().replaceFirst("π|pi", "")))) {
            return "; a product needs its *, as in " + name.name().replaceFirst("π|pi", "$0 * ");
        }
        Namespace near = name.subsystem().isEmpty() ? context.space : searched;
        return Spelling.hint(
                name.name(), Stream.concat(searched.names(), near.names()).toList());
    }

    private Namespace member(Syntax.Name name, Context context) {
        Map<String, Namespace> members = families.get(name.subsystem());
        if (members == null) {
            throw name.place()
                    .fault("there is no subsystem '" + name.subsystem() + "'"
                            + Spelling.hint(name.subsystem(), families.keySet()));
        }
        Namespace member = name.row().isEmpty()
                ? context.rows.getOrDefault(name.subsystem(), members.get(""))
                : members.get(name.row());
        if (member != null) {
            return member;
        } else if (!name.row().isEmpty()) {
            throw name.place()
                    .fault(name.subsystem() + " has no row '" + name.row() + "'"
                            + Spelling.hint(name.row(), members.keySet()));
        } else if (context.space.family.equals(name.subsystem())) {
            return context.space;
        }
        String full = name.subsystem() + "." + name.name();
        throw name.place()
                .fault("there is one " + full + " for each row; write sum(" + full + "), max(" + full + "), or "
                        + name.subsystem() + "[" + members.keySet().iterator().next() + "]." + name.name());
    }
}
