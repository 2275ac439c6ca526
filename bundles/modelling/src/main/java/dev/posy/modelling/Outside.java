package dev.posy.modelling;

import dev.posy.modelling.draft.Node;
import dev.posy.modelling.written.OutsideDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A function that the host or another program computes. It may stand wherever a sum of power laws may, and is taken to be convex in
 * logarithms. Immutable.
 *
 * <pre>{@code
 * Outside price = Outside.named("price", Unit.of("USD")).input("flow", Unit.of("kg/s"), Expression.of(1), Expression.of(100));
 * model.cost("pump", price.of(flow));
 * }</pre>
 */
public final class Outside {
    private static final int MOST_INPUTS = 40;

    private record Input(String name, Unit unit, Node least, Node most) {}

    private final String name;
    private final Unit unit;
    private final List<Input> inputs;

    private Outside(String name, Unit unit, List<Input> inputs) {
        this.name = name;
        this.unit = unit;
        this.inputs = inputs;
    }

    /** A function whose value is in this unit, as yet without inputs. */
    public static Outside named(String name, Unit unit) {
        return new Outside(name, unit, List.of());
    }

    /** The same with one more input, which is only ever asked within these limits. A bare number is in the input's unit. */
    public Outside input(String inputName, Unit inputUnit, Expression least, Expression most) {
        Input next = new Input(
                inputName, inputUnit, least.node.assuming(inputUnit.measure), most.node.assuming(inputUnit.measure));
        return new Outside(
                name, unit, Stream.concat(inputs.stream(), Stream.of(next)).toList());
    }

    /**
     * Its value at one product of powers for each input.
     *
     * @throws IllegalArgumentException if there are more or fewer, or none, or over 40
     */
    public Expression of(Expression... arguments) {
        if (arguments.length != inputs.size() || inputs.isEmpty() || inputs.size() > MOST_INPUTS) {
            throw new IllegalArgumentException("'" + name + "' has " + inputs.size() + " inputs and was given "
                    + arguments.length + "; an outside function has from 1 to " + MOST_INPUTS);
        }
        List<Node> operands = new ArrayList<>();
        for (int j = 0; j < arguments.length; j++) {
            operands.addAll(List.of(
                    arguments[j].node.assuming(inputs.get(j).unit.measure), inputs.get(j).least, inputs.get(j).most));
        }
        return new Expression(new Node.OutsideCall(
                new OutsideDeclaration(
                        name,
                        inputs.stream().map(Input::name).toList(),
                        inputs.stream().map(input -> input.unit.measure).toList(),
                        unit.measure),
                operands));
    }
}
