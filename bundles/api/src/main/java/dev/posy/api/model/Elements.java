package dev.posy.api.model;

import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the elements of a vector, which a model lists one by one, as mass[1] or x[2, 3]. */
final class Elements {
    private static final Pattern NUMBERS = Pattern.compile("-?\\d{1,9}(?:, -?\\d{1,9})*");

    private Elements() {}

    /** In the order of their numbers, and none if the name is not a vector's. A free variable's value is NaN. */
    static List<Quantity> of(String name, Model model) {
        if (isSingle(name, model)) {
            return List.of();
        }
        Design any = Design.of(
                model.program(), new double[model.program().variables().size()]);
        Map<String, Quantity> byName = new LinkedHashMap<>();
        Stream.concat(
                        model.variables(any).stream().map(free -> new Quantity(free.name(), Double.NaN, free.unit())),
                        model.parameters().stream())
                .filter(element -> element.name().startsWith(name + "[")
                        && element.name().indexOf(']', name.length())
                                == element.name().length() - 1)
                .forEach(element -> byName.put(element.name(), element));
        List<Quantity> elements = new ArrayList<>(byName.values());
        if (areNumbered(elements)) {
            elements.sort(Comparator.comparing(Elements::numbersOf, Arrays::compare));
        }
        return elements;
    }

    /** Only then do they have an order. A model lists its parameters as it first uses them, and not as its tables do. */
    static boolean areNumbered(List<Quantity> elements) {
        return elements.stream().map(Elements::indexOf).allMatch(NUMBERS.asMatchPredicate());
    }

    private static boolean isSingle(String name, Model model) {
        try {
            DetailedModel.of(model).convert(new Quantity(name, 1, ""), "");
            return true;
        } catch (InputException unknown) {
            return false;
        }
    }

    private static String indexOf(Quantity element) {
        String name = element.name();
        return name.substring(name.lastIndexOf('[') + 1, name.length() - 1);
    }

    private static int[] numbersOf(Quantity element) {
        return Stream.of(indexOf(element).split(", "))
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
