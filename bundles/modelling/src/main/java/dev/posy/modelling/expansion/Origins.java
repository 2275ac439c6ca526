package dev.posy.modelling.expansion;

import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.api.Weights;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.Table;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What in the model each constraint and each term of its program came from. It does not change once it is finished. */
public final class Origins {
    /** The constraints of a statement that ask more than was written, and what to say if that leaves no design. */
    public record Narrowing(int from, int to, Supplier<InputException> fault) {
        public IntStream constraints() {
            return IntStream.range(from, to);
        }
    }

    /** An exponent that parameters decide. */
    record Exponent(int term, int variable, int step) {}

    /** The steps of the tape behind some terms. */
    static final class Terms {
        private final IntStream.Builder coefficients = IntStream.builder();
        private final List<Exponent> exponents = new ArrayList<>();
        private int size;

        void add(Term term) {
            coefficients.add(term.coefficient().step());
            for (int p = 0; p < term.powers().size(); p++) {
                Power power = term.powers().get(p);
                if (power.exponent().step() >= 0) {
                    exponents.add(new Exponent(
                            size,
                            ((Plain) power.symbol()).variable().index(),
                            power.exponent().step()));
                }
            }
            size++;
        }
    }

    /** The cells behind a variable of a table, whose own variable has this index. */
    record Column(int table, Scalar[] cells) {}

    /** The variables of the model whose values a design does not simply have, by their indices. */
    public final Map<Integer, ToDoubleFunction<Design>> values = new HashMap<>();

    final Map<Integer, Table> tables = new HashMap<>();
    final Map<Integer, Column> columns = new HashMap<>();

    /** For each step of a factorable program, the numbers in it. */
    public List<List<Scalar>> numbers = List.of();

    final Terms costTerms = new Terms();
    final Terms limitTerms = new Terms();
    public final List<Place> places = new ArrayList<>();
    public final BitSet helpers = new BitSet();
    public final List<Narrowing> narrowings = new ArrayList<>();

    /** The limits of outside functions' inputs, which the author sees as constraints. */
    public final Map<Integer, WrittenModel.Requirement> inputLimits = new TreeMap<>();

    /** The variable that has each call's value. */
    public final Map<Formula.Outside, Integer> calls = new HashMap<>();

    /** For each term of the program, the step that has its coefficient, or −1. */
    public int[] coefficients = {};

    /** Why the program is only a stand-in, if it is. */
    public List<Fault> obstacles = List.of();

    private List<Exponent> exponents = List.of();

    private final IntStream.Builder starts = IntStream.builder();
    private int[] firstConstraint = {};

    void constraint(Place place, boolean helper) {
        helpers.set(places.size(), helper);
        places.add(place);
    }

    /** Also ends the last. */
    public void beginRequirement() {
        starts.add(places.size());
    }

    public void finish() {
        firstConstraint = starts.build().toArray();
        coefficients = IntStream.concat(costTerms.coefficients.build(), limitTerms.coefficients.build())
                .toArray();
        exponents = Stream.concat(
                        costTerms.exponents.stream(),
                        limitTerms.exponents.stream()
                                .map(own -> new Exponent(costTerms.size + own.term, own.variable, own.step)))
                .toList();
    }

    public double valueOf(int variable, Design design) {
        ToDoubleFunction<Design> special = values.isEmpty() ? null : values.get(variable);
        return special == null ? design.value(variable) : special.applyAsDouble(design);
    }

    /** Adds the derivatives of Σ weight · log(term) by the steps of the tape. Parameters may be in coefficients, exponents and cells. */
    public void differentiate(Program program, Weights weights, double[] logs, double[] derivatives) {
        for (int i = 0; i < program.termCount(); i++) {
            Tape.add(derivatives, coefficients[i], weights.get(i) / program.coefficient(i));
            for (int p = program.firstPower(i); !columns.isEmpty() && p < program.firstPower(i + 1); p++) {
                Column column = columns.get(program.variable(p));
                Table table = column == null ? null : tables.get(column.table);
                if (column != null && table != null && !table.isLimit(program.constraintOf(i))) {
                    Scalar cell = column.cells[table.rowAt(logs)];
                    Tape.add(
                            derivatives,
                            cell.step(),
                            cell.value() == 0 ? 0 : weights.get(i) * program.exponent(p) / cell.value());
                }
            }
        }
        exponents.forEach(power -> derivatives[power.step()] += weights.get(power.term()) * logs[power.variable()]);
        for (Factorable whole : program.extras(Factorable.class)) {
            Formulas formulas = whole.formulas();
            double[] at = whole.valuesAt(logs);
            double[] slopes = formulas.derivatives(at, k -> weights.get(program.firstTerm(k)));
            double scale = formulas.scaleOfObjective(at, formulas.sizes(at));
            for (int s = 0; s < at.length; s++) {
                for (int n = 0; slopes[s] != 0 && n < numbers.get(s).size(); n++) {
                    Tape.add(
                            derivatives,
                            numbers.get(s).get(n).step(),
                            slopes[s] * formulas.steps().get(s).slopeOfNumber(n, at) / scale);
                }
            }
        }
    }

    /** Notes that a requirement asks more than was written. */
    public void narrow(int requirement, Supplier<InputException> fault) {
        narrowings.add(new Narrowing(firstConstraint[requirement], firstConstraint[requirement + 1], fault));
    }

    /** The first narrowing that a proof of infeasibility rests on. A search's has no ray, and could rest on any. */
    public Optional<Fault> blamedBy(Weights ray, Program program) {
        boolean noRay = !narrowings.isEmpty() && Arrays.stream(ray.toArray()).allMatch(weight -> weight == 0);
        return narrowings.stream()
                .filter(narrowing -> noRay || narrowing.constraints().anyMatch(k -> ray.ofConstraint(program, k) != 0))
                .findFirst()
                .map(narrowing -> narrowing.fault.get().faults().get(0));
    }

    /** Those that stand for a requirement: one as a rule, several for a max, and none if it always holds. */
    public List<Integer> constraintsOf(int requirement) {
        List<Integer> own = new ArrayList<>(1);
        for (int k = firstConstraint[requirement]; k < firstConstraint[requirement + 1]; k++) {
            if (!helpers.get(k) && !inputLimits.containsKey(k)) {
                own.add(k);
            }
        }
        return own;
    }
}
