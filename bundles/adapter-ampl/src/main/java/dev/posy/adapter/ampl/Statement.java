package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.Body;
import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.adapter.ampl.nl.Term;
import dev.posy.api.Warning;
import dev.posy.api.tree.Interval;
import dev.posy.modelling.Expression;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Unit;
import dev.posy.modelling.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** Says what an .nl file says to a {@link ModelBuilder}. For one use. */
final class Statement {
    private final NlFile file;
    private final ModelBuilder builder;

    /** The variables, and then the defined ones. */
    private final Map<Integer, Expression> known = new HashMap<>();

    Statement(NlFile file, ModelBuilder builder, List<String> variables) {
        this.file = file;
        this.builder = builder;
        for (int j = 0; j < variables.size(); j++) {
            known.put(j, variable(j, variables.get(j)));
        }
        file.defined().forEach((index, body) -> known.put(index, of(body).declared("v" + index, Unit.ONE)));
    }

    private Unknown variable(int index, String name) {
        Unknown variable = builder.variable(name, "");
        Interval limits = file.variableLimits().get(index);
        if (file.isWhole(index) && limits.least() == 0 && limits.most() == 1) {
            return variable.binary();
        } else if (limits.least() == limits.most() && !file.isWhole(index)) {
            return variable.in(limits.least());
        }
        if (Double.isFinite(limits.least())) {
            variable.from(limits.least());
        } else {
            variable.signed();
        }
        if (Double.isFinite(limits.most())) {
            variable.to(limits.most());
        }
        Optional.ofNullable(file.starts().get(index))
                .filter(start -> start >= limits.least() && start <= limits.most())
                .ifPresent(start -> variable.start(Expression.of(start)));
        return file.isWhole(index) ? variable.integer() : variable;
    }

    void state(List<String> rows) {
        for (int i = 0; i < rows.size(); i++) {
            row(rows.get(i), file.rows().get(i), file.rowLimits().get(i));
        }
        int objectives = file.objective().isEmpty() ? 0 : file.header().objectives;
        if (objectives != 1) {
            builder.warn(new Warning(
                    "objective",
                    objectives == 0
                            ? "the model has no objective, so any design that meets its constraints is best, at a cost of 1"
                            : "the model has " + objectives + " objectives, and only the first is used"));
        }
        Expression objective = file.objective().map(this::of).orElse(Expression.of(1));
        if (file.maximize()) {
            builder.maximize(objective);
        } else {
            builder.minimize(objective);
        }
    }

    /** The writer has moved every variable to one side. Those with a minus go back, so that the two sides can be compared. */
    private void row(String name, Body body, Interval limits) {
        List<Expression> added = addendsOf(body, coefficient -> coefficient > 0);
        List<Expression> taken = linearOf(body, coefficient -> coefficient < 0, -1);
        DoubleFunction<Expression> left =
                limit -> plus(added, taken.isEmpty() ? 0 : Math.max(0, -limit)).at(body.place());
        DoubleFunction<Expression> right = limit ->
                plus(taken, taken.isEmpty() ? limit : Math.max(0, limit)).at(body.place());
        double least = limits.least();
        double most = limits.most();
        if (least == most) {
            builder.require(name, left.apply(most).equalTo(right.apply(most)), body.place());
            return;
        }
        boolean range = Double.isFinite(least) && Double.isFinite(most);
        if (Double.isFinite(least)) {
            builder.require(range ? name + ".min" : name, left.apply(least).atLeast(right.apply(least)), body.place());
        }
        if (Double.isFinite(most)) {
            builder.require(range ? name + ".max" : name, left.apply(most).atMost(right.apply(most)), body.place());
        }
    }

    private static Expression plus(List<Expression> addends, double constant) {
        return Expression.sum(
                constant == 0
                        ? addends
                        : Stream.concat(addends.stream(), Stream.of(Expression.of(constant)))
                                .toList());
    }

    private List<Expression> addendsOf(Body body, DoublePredicate wanted) {
        return Stream.concat(
                        Stream.of(body.nonlinear())
                                .filter(part -> !part.equals(Term.ZERO))
                                .map(this::of),
                        linearOf(body, wanted, 1).stream())
                .toList();
    }

    private List<Expression> linearOf(Body body, DoublePredicate wanted, int sign) {
        return body.linear().entrySet().stream()
                .filter(term -> term.getValue() != 0 && wanted.test(term.getValue()))
                .map(term -> of(new Term.Reference(term.getKey())).times(sign * term.getValue()))
                .toList();
    }

    private Expression of(Body body) {
        return Expression.sum(addendsOf(body, coefficient -> true)).at(body.place());
    }

    private Expression of(Term term) {
        if (term instanceof Term.Applied applied) {
            List<Expression> operands = new ArrayList<>();
            for (Term operand : applied.operands()) {
                operands.add(of(operand));
            }
            return apply(applied, operands).at(applied.place());
        }
        return term instanceof Term.Reference reference
                ? Objects.requireNonNull(known.get(reference.index()))
                : Expression.of(((Term.Constant) term).value());
    }

    private static Expression apply(Term.Applied term, List<Expression> operands) {
        return switch (term.opcode()) {
            case PLUS, SUM -> Expression.sum(operands);
            case MINUS -> operands.get(0).minus(operands.get(1));
            case TIMES -> Expression.product(operands);
            case OVER -> operands.get(0).over(operands.get(1));
            case POWER ->
                term.operands().get(0) instanceof Term.Constant base && base.value() > 0
                        ? operands.get(1).times(Math.log(base.value())).exp()
                        : operands.get(0).pow(operands.get(1));
            case MIN -> Expression.min(operands);
            case MAX -> Expression.max(operands);
            case ABS -> operands.get(0).abs();
            case NEGATION -> operands.get(0).negated();
            case SQRT -> operands.get(0).pow(0.5);
            case LOG10 -> operands.get(0).log10();
            case LOG -> operands.get(0).log();
            case EXP -> operands.get(0).exp();
        };
    }
}
