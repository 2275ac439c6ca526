package dev.posy.modelling.assessed;

import dev.posy.api.Quantity;
import dev.posy.api.note.Notation;
import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes one formula out as its author wrote it, with the value of each name. An author's own function is written out too. */
final class Transcript {
    private static final int MOST_LEAVES = 40;
    private static final Notation ELLIPSIS = Notation.of(Notation.Kind.ELLIPSIS, List.of());

    private final WrittenModel written;
    private final Assessed design;
    private int leaves;

    Transcript(Subject subject, Assessed design) {
        written = subject.written();
        this.design = design;
    }

    Notation of(Node formula) {
        return of(formula, List.of());
    }

    /** What is not built reads 0. */
    Notation where(Guard condition, Node formula) {
        return holds(condition) ? of(formula) : Notation.number(0, "");
    }

    /** {@code columns} fill its holes. */
    private Notation of(Node node, List<Node> columns) {
        if (leaves >= MOST_LEAVES) {
            return ELLIPSIS;
        } else if (node instanceof Node.Applied applied) {
            return applied(applied, columns);
        } else if (node instanceof Node.Row row) {
            return of(row.body, row.operands());
        } else if (node instanceof Node.Hole hole) {
            return of(columns.get(hole.column));
        } else if (node instanceof Node.When when) {
            return where(when.condition, when.operands().get(0));
        } else if (node instanceof Node.OutsideCall call) {
            return Notation.function(
                    call.function.name(),
                    all(
                            IntStream.range(0, call.operands().size() / 3)
                                    .mapToObj(j -> call.operands().get(3 * j))
                                    .toList(),
                            columns));
        } else if (node instanceof Node.FittedCall call) {
            // Each argument has been divided by its column's unit.
            return Notation.function(
                    call.function,
                    all(
                            call.operands().stream()
                                    .skip(1)
                                    .map(number -> number.operands().get(0))
                                    .toList(),
                            columns));
        } else if (node instanceof Node.Wrapper wrapper && !(node instanceof Node.Named named && named.position >= 0)) {
            return of(wrapper.inner, columns);
        }
        leaves++;
        return leaf(node);
    }

    private Notation leaf(Node node) {
        if (node instanceof Node.Literal literal) {
            return Notation.number(literal.number, literal.unit.toString());
        } else if (node instanceof Node.Variable variable) {
            return named(
                    written.nameOf(variable.unknown), written.asMade(variable.unknown), variable.unknown.unit(), node);
        } else if (node instanceof Node.Parameter parameter) {
            Formula.Parameter own = written.parameters().get(parameter.position);
            return Notation.name(new Quantity(own.name, design.verdict.valueOrNaN(own, own.unit), own.unit.toString()));
        } else if (node instanceof Node.Let let) {
            return design.read(let)
                    .map(own -> named(own.name(), own.formula(), own.unit(), node))
                    .orElseGet(() -> of(let.inner));
        } else if (node instanceof Node.Cell cell) {
            return named(cell.row.unknown.name() + "." + cell.name, cell.column, cell.column.unit(), node);
        } else if (node instanceof Node.Built built) {
            Menu menu = Objects.requireNonNull(built.choice.menu);
            String subsystem =
                    menu.isSwitch() ? built.choice.unknown.name() : menu.scope + menu.options.get(built.value - 1);
            return Notation.name(new Quantity(subsystem + ".built", truthOf(built), ""));
        }
        return Notation.number(0, "");
    }

    private Notation named(String name, Formula formula, Measure unit, Node node) {
        return Notation.name(
                new Quantity(name, holds(node.guard) ? design.verdict.valueOrNaN(formula, unit) : 0, unit.toString()));
    }

    private Notation applied(Node.Applied node, List<Node> columns) {
        List<Notation> operands = all(chain(node), columns);
        return switch (node.operator) {
            case SUM -> operands.size() == 1 ? operands.get(0) : Notation.of(Notation.Kind.SUM, operands);
            case PRODUCT -> operands.size() == 1 ? operands.get(0) : Notation.of(Notation.Kind.PRODUCT, operands);
            case NEGATION -> Notation.of(Notation.Kind.NEGATION, operands);
            case RECIPROCAL -> Notation.of(Notation.Kind.RECIPROCAL, operands);
            case POWER, FIXED_POWER -> Notation.of(Notation.Kind.POWER, operands);
            default -> Notation.function(node.operator.word(), operands);
        };
    }

    /** The operands of a sum of sums or a product of products, which may be too deep for recursion. */
    private static List<Node> chain(Node.Applied node) {
        Deque<Node> operands = new ArrayDeque<>();
        Node.Applied link = node;
        for (; link.continuesChain(); link = (Node.Applied) link.operands().get(0)) {
            for (int i = link.operands().size() - 1; i > 0; i--) {
                operands.addFirst(link.operands().get(i));
            }
        }
        return Stream.concat(link.operands().stream(), operands.stream()).toList();
    }

    /** One ellipsis stands for all that is left, but a power keeps both its operands. */
    private List<Notation> all(List<Node> nodes, List<Node> columns) {
        List<Notation> notations = new ArrayList<>();
        for (int n = 0; n < nodes.size() && (n < 2 || !notations.get(n - 1).equals(ELLIPSIS)); n++) {
            notations.add(of(nodes.get(n), columns));
        }
        return notations;
    }

    private boolean holds(Guard condition) {
        return condition.conjuncts.stream().allMatch(part -> truthOf(part) != 0);
    }

    /** A condition is made of switches, by "not" as 1 − a, "and" as a product, and "or" as a maximum. */
    private double truthOf(Node node) {
        if (node instanceof Node.Built built) {
            return holds(built.choice.guard) && design.point.value(built.choice.unknown.index()) == built.value ? 1 : 0;
        } else if (node instanceof Node.Variable variable) {
            return holds(variable.guard) ? design.point.value(variable.unknown.index()) : 0;
        } else if (node instanceof Node.Cell among) {
            return holds(among.row.guard) ? among.column.inBaseUnits(design.point.value(among.row.unknown.index())) : 0;
        } else if (node instanceof Node.Applied applied) {
            DoubleStream parts = applied.operands().stream().mapToDouble(this::truthOf);
            return switch (applied.operator) {
                case NEGATION -> -parts.sum();
                case SUM -> parts.sum();
                case MAX -> parts.reduce(0, Math::max);
                default -> parts.reduce(1, Math::min);
            };
        }
        return ((Node.Literal) node).number;
    }
}
