package dev.posy.adapter.exchange;

import com.fasterxml.jackson.core.JsonLocation;
import dev.posy.api.Constraint;
import dev.posy.api.InputException;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Streams a JSON program into a builder. Fields may come in any order, and no tree is held. */
final class JsonProgramReader {
    private record Term(Monomial monomial, @Nullable String subsystem) {}

    private final JsonCursor json;
    private final ProgramBuilder builder;
    private final Map<String, Variable> variables = new HashMap<>();
    /** Variables that were used before the list of variables, and where. */
    private final Map<String, JsonLocation> undeclared = new LinkedHashMap<>();

    private boolean declared;
    private int costTerms;
    private int constraints;
    private @Nullable String strayField;

    JsonProgramReader(JsonCursor json, String name) {
        this.json = json;
        builder = Program.builder(name);
    }

    Program read() throws IOException {
        json.require(json.advance() != null, "the file is empty");
        json.requireObject("a program");
        boolean constrained = false;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "variables" -> readVariables();
                case "objective" -> readObjective();
                case "constraints" -> {
                    constrained = true;
                    readConstraints();
                }
                case "name", "about" -> json.skip();
                default -> {
                    strayField = field;
                    json.skip();
                }
            }
        }
        json.require(declared, "the program has no \"variables\"");
        json.require(costTerms > 0, "the program has no \"objective\" with a term to minimize");
        // Unknown fields are passed over, but a misspelling must not lose every constraint.
        json.require(
                constrained || strayField == null,
                "the program has an unknown field \"" + strayField
                        + "\" and no \"constraints\"; correct the name, or add \"constraints\": []");
        for (Map.Entry<String, JsonLocation> use : undeclared.entrySet()) {
            throw notDeclared(use.getKey(), use.getValue());
        }
        json.require(json.advance() == null, "there is more after the end of the program");
        return builder.build();
    }

    private void readVariables() throws IOException {
        json.requireArray("\"variables\"");
        while (json.nextElement()) {
            String name = json.text("a variable's name");
            if (undeclared.remove(name) == null) {
                json.require(!variables.containsKey(name), "the variable '" + name + "' is declared twice");
                variables.put(name, builder.variable(name));
            }
        }
        declared = true;
    }

    private void readObjective() throws IOException {
        json.requireArray("\"objective\"");
        while (json.nextElement()) {
            Term term = readTerm();
            if (term.subsystem == null) {
                builder.cost(term.monomial);
            } else {
                builder.subsystem(term.subsystem).cost(term.monomial);
            }
            costTerms++;
        }
    }

    private void readConstraints() throws IOException {
        if (json.isNull()) {
            return;
        }
        json.requireArray("\"constraints\"");
        while (json.nextElement()) {
            readConstraint();
        }
    }

    private void readConstraint() throws IOException {
        json.requireObject("a constraint");
        JsonLocation start = json.place();
        String name = "c" + ++constraints;
        String type = null;
        String subsystem = null;
        List<Monomial> terms = new ArrayList<>();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "name" -> name = json.isNull() ? name : json.text("\"name\"");
                case "subsystem" -> subsystem = readLabel();
                case "type" -> {
                    type = json.text("\"type\"");
                    json.require(
                            type.equals("le") || type.equals("eq"),
                            "\"type\" must be \"le\" or \"eq\", not \"" + type + "\"");
                }
                case "terms" -> {
                    json.requireArray("\"terms\"");
                    while (json.nextElement()) {
                        terms.add(readTerm().monomial);
                    }
                }
                default -> json.skip();
            }
        }
        if (type == null || terms.isEmpty()) {
            throw json.fault(
                    start, "the constraint '" + name + "' has no " + (type == null ? "\"type\"" : "\"terms\""));
        }
        if (type.equals("eq") && terms.size() > 1) {
            throw json.fault(start, "the equality '" + name + "' must have one term, not " + terms.size());
        }
        Constraint constraint = new Constraint(Posynomial.of(terms), type.equals("eq"));
        if (subsystem == null) {
            builder.require(name, constraint);
        } else {
            builder.subsystem(subsystem).require(name, constraint);
        }
    }

    private Term readTerm() throws IOException {
        json.requireObject("a term");
        double coefficient = 0;
        Map<Variable, Double> powers = null;
        String subsystem = null;
        String stray = null;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            switch (field) {
                case "c" -> {
                    coefficient = json.number(() -> "a coefficient");
                    if (coefficient <= 0) {
                        throw json.fault("a coefficient must be positive, not " + json.literal());
                    }
                }
                case "a" -> powers = readPowers();
                case "subsystem" -> subsystem = readLabel();
                default -> {
                    stray = field;
                    json.skip();
                }
            }
        }
        json.require(coefficient > 0, "this term has no coefficient \"c\"");
        if (powers == null && stray != null) {
            throw json.fault("this term has an unknown field \"" + stray + "\" and no exponents \"a\"");
        }
        return new Term(Monomial.of(coefficient, powers == null ? Map.of() : powers), subsystem);
    }

    private Map<Variable, Double> readPowers() throws IOException {
        json.requireObject("\"a\"");
        Map<Variable, Double> powers = new HashMap<>();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            String name = field;
            powers.put(
                    variables.computeIfAbsent(name, this::useEarly),
                    json.number(() -> "the exponent of '" + name + "'"));
        }
        return powers;
    }

    private Variable useEarly(String name) {
        if (declared) {
            throw notDeclared(name, json.place());
        }
        undeclared.put(name, json.place());
        return builder.variable(name);
    }

    private InputException notDeclared(String name, JsonLocation place) {
        return json.fault(place, "the variable '" + name + "' is not declared in \"variables\"");
    }

    private @Nullable String readLabel() throws IOException {
        String label = json.isNull() ? "" : json.text("\"subsystem\"");
        return label.isEmpty() ? null : label;
    }
}
