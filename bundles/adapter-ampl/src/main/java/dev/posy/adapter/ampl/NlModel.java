package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.model.ForwardingModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A built model that remembers its file, whose order an answer must keep. */
final class NlModel extends ForwardingModel {
    final NlFile file;
    final List<String> variableNames;
    final List<String> rowNames;

    NlModel(Model model, NlFile file, List<String> variableNames, List<String> rowNames) {
        super(model);
        this.file = file;
        this.variableNames = variableNames;
        this.rowNames = rowNames;
    }

    @Override
    protected Model around(Model changed) {
        return new NlModel(changed, file, variableNames, rowNames);
    }

    double[] valuesAt(Design design) {
        Map<String, Double> values = new HashMap<>();
        variables(design).forEach(variable -> values.put(variable.name(), variable.value()));
        return variableNames.stream()
                .mapToDouble(name -> Objects.requireNonNull(values.get(name), name))
                .toArray();
    }

    /** Whether a variable cannot move a little: it is whole, or has been set. */
    boolean isHeld(int variable) {
        return file.isWhole(variable)
                || overrides().stream().anyMatch(set -> set.name().equals(variableNames.get(variable)));
    }
}
