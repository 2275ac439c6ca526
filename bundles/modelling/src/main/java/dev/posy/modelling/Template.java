package dev.posy.modelling;

import dev.posy.modelling.draft.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A formula that many rows share. Its units are checked once, and each row keeps only its columns, so a large model takes less
 * time and memory to build.
 *
 * <pre>{@code
 * Template drop = Template.of(2, column -> friction.times(column.get(0)).over(column.get(1).pow(5)));
 * model.require("fed", drop.of(length, bore).atMost(head));
 * }</pre>
 */
public final class Template {
    private final Node body;
    private final int columns;

    private Template(Node body, int columns) {
        this.body = body;
        this.columns = columns;
    }

    /**
     * A formula of so many columns.
     *
     * @param formula is called once, with a stand-in for each column. Those have no meaning outside it.
     * @throws IllegalArgumentException if a stand-in is named, declared in a unit, or given to a fitted or outside function or to a template
     */
    public static Template of(int columns, Function<List<Expression>, Expression> formula) {
        return new Template(
                formula.apply(IntStream.range(0, columns)
                                .mapToObj(column -> new Expression(new Node.Hole(column)))
                                .toList())
                        .node,
                columns);
    }

    /**
     * The formula for one row.
     *
     * @throws IllegalArgumentException unless there is one expression for each column
     */
    public Expression of(Expression... row) {
        if (row.length != columns) {
            throw new IllegalArgumentException("the template has " + columns + " columns and was given " + row.length);
        }
        Node[] nodes = new Node[columns];
        Arrays.setAll(nodes, column -> row[column].node);
        return new Expression(new Node.Row(body, List.of(nodes)));
    }
}
