package dev.posy.report.html;

import com.samskivert.mustache.Escapers;
import dev.posy.api.Quantity;
import dev.posy.api.note.Notation;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.report.chart.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Sets a formula as MathML, with its names or with their numbers. Browsers break no line inside a formula, so a long one comes in pieces
 * that each fit a page.
 *
 * @param scope what is left off the front of names, such as "pipe[north]."
 */
record MathMl(boolean numbers, String scope) {
    /** In characters, as a rough measure. */
    private static final int WIDEST = 56;

    /** Markup, and about how many characters wide it is. */
    private record Piece(String markup, int width) {
        static Piece of(String element, String text) {
            String shown = Labels.cut(Wording.harmless(text), WIDEST);
            return new Piece("<" + element + ">" + Escapers.HTML.escape(shown) + "</" + element + ">", shown.length());
        }

        Piece then(Piece next) {
            return new Piece(markup + next.markup, width + next.width);
        }

        String row() {
            return "<mrow>" + markup + "</mrow>";
        }
    }

    Labels.Markup of(Notation formula) {
        return markup(pieces(formula));
    }

    /** The same after an equals sign. */
    Labels.Markup equalTo(Notation formula) {
        return markup(after(operator("="), pieces(formula)));
    }

    private static Labels.Markup markup(List<Piece> pieces) {
        return new Labels.Markup(pieces.stream()
                .map(piece -> "<math>" + piece.markup + "</math>")
                .collect(Collectors.joining("<wbr>")));
    }

    private List<Piece> pieces(Notation formula) {
        List<Notation> operands = formula.operands();
        return fitted(
                switch (formula.kind()) {
                    case NUMBER -> List.of(number(formula.quantity()));
                    case NAME ->
                        List.of(
                                numbers
                                        ? number(formula.quantity())
                                        : name(formula.quantity().name()));
                    case SUM -> sum(operands);
                    case NEGATION -> after(operator("−"), enclosedIf(isLoose(operands.get(0)), operands.get(0)));
                    case PRODUCT -> product(operands);
                    case RECIPROCAL -> product(List.of(formula));
                    case POWER -> power(operands.get(0), operands.get(1));
                    case FUNCTION ->
                        after(
                                Piece.of("mtext", formula.quantity().name()),
                                enclosed(joined(
                                        operands.stream().map(this::pieces).toList(), ",")));
                    default -> List.of(Piece.of("mi", "…"));
                });
    }

    /** As one piece, if that is narrow enough. */
    private static List<Piece> fitted(List<Piece> pieces) {
        Piece whole = whole(pieces);
        return whole.width <= WIDEST ? List.of(whole) : pieces;
    }

    private static Piece whole(List<Piece> pieces) {
        return pieces.stream().reduce(Piece::then).orElseGet(() -> Piece.of("mn", "1"));
    }

    private static Piece operator(String sign) {
        return new Piece("<mo form=\"infix\">" + sign + "</mo>", 2);
    }

    private Piece name(String name) {
        return Piece.of("mi", name.startsWith(scope) ? name.substring(scope.length()) : name);
    }

    private static Piece number(Quantity number) {
        Piece digits = number.value() == Math.PI
                ? Piece.of("mi", "π")
                : Piece.of("mn", Figures.of(number.value()).replace('-', '−'));
        return number.unit().isEmpty() ? digits : digits.then(Piece.of("mtext", "\u202F" + Labels.unit(number.unit())));
    }

    private List<Piece> sum(List<Notation> addends) {
        List<Piece> pieces = new ArrayList<>(pieces(addends.get(0)));
        for (Notation addend : addends.subList(1, addends.size())) {
            pieces.addAll(
                    addend.kind() == Notation.Kind.NEGATION
                            ? pieces(addend)
                            : after(operator("+"), enclosedIf(isNegative(addend), addend)));
        }
        return pieces;
    }

    /** A fraction where it fits, and else a line with a solidus. */
    private List<Piece> product(List<Notation> factors) {
        List<Notation> above = factors.stream()
                .filter(factor -> factor.kind() != Notation.Kind.RECIPROCAL)
                .toList();
        List<Notation> below = factors.stream()
                .filter(factor -> factor.kind() == Notation.Kind.RECIPROCAL)
                .map(factor -> factor.operands().get(0))
                .toList();
        if (below.isEmpty()) {
            return factors(above, true);
        }
        Piece numerator = whole(factors(above, above.size() > 1));
        Piece denominator = whole(factors(below, below.size() > 1));
        int width = Math.max(numerator.width, denominator.width);
        return width <= WIDEST
                ? List.of(new Piece("<mfrac>" + numerator.row() + denominator.row() + "</mfrac>", width))
                : joined(
                        List.of(
                                above.isEmpty() ? List.of(numerator) : factors(above, true),
                                enclosed(factors(below, below.size() > 1))),
                        "/");
    }

    private List<Piece> factors(List<Notation> factors, boolean bracketed) {
        return joined(
                factors.stream()
                        .map(factor -> enclosedIf(bracketed && isLoose(factor), factor))
                        .toList(),
                "·");
    }

    private List<Piece> power(Notation base, Notation exponent) {
        List<Piece> plain = pieces(base);
        if (exponent.kind() == Notation.Kind.NUMBER && exponent.quantity().value() == 0.5 && plain.size() == 1) {
            return List.of(new Piece("<msqrt>" + plain.get(0).markup + "</msqrt>", plain.get(0).width + 2));
        }
        boolean bare = base.operands().isEmpty()
                && !isNegative(base)
                && (base.quantity().unit().isEmpty() || !showsNumber(base));
        List<Piece> pieces = new ArrayList<>(bare ? plain : enclosed(plain));
        Piece last = pieces.remove(pieces.size() - 1);
        Piece raised = whole(pieces(exponent));
        pieces.add(new Piece("<msup>" + last.row() + raised.row() + "</msup>", last.width + raised.width));
        return pieces;
    }

    private boolean showsNumber(Notation leaf) {
        return leaf.kind() == Notation.Kind.NUMBER || (numbers && leaf.kind() == Notation.Kind.NAME);
    }

    private boolean isNegative(Notation formula) {
        return showsNumber(formula) && formula.quantity().value() < 0;
    }

    /** Whether it needs brackets as a factor. */
    private boolean isLoose(Notation formula) {
        return formula.kind() == Notation.Kind.SUM || formula.kind() == Notation.Kind.NEGATION || isNegative(formula);
    }

    private List<Piece> enclosedIf(boolean needed, Notation formula) {
        return needed ? enclosed(pieces(formula)) : pieces(formula);
    }

    private static List<Piece> enclosed(List<Piece> inner) {
        List<Piece> pieces = fitted(inner);
        if (pieces.size() == 1) {
            return List.of(new Piece(
                    "<mrow><mo>(</mo>" + pieces.get(0).markup + "<mo>)</mo></mrow>", pieces.get(0).width + 2));
        }
        List<Piece> open = after(new Piece("<mo stretchy=\"false\">(</mo>", 1), pieces);
        open.add(new Piece("<mo stretchy=\"false\">)</mo>", 1));
        return open;
    }

    private static List<Piece> after(Piece front, List<Piece> rest) {
        List<Piece> pieces = new ArrayList<>(rest);
        pieces.set(0, front.then(pieces.get(0)));
        return pieces;
    }

    private static List<Piece> joined(List<List<Piece>> parts, String sign) {
        List<Piece> pieces = new ArrayList<>();
        parts.forEach(part -> pieces.addAll(pieces.isEmpty() ? part : after(operator(sign), part)));
        return pieces;
    }
}
