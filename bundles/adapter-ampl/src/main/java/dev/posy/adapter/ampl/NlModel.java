package dev.posy.adapter.ampl;

import dev.posy.adapter.ampl.nl.NlFile;
import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.model.ForwardingModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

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

    /** The variables that cannot move a little: they are whole, or have been set. */
    IntPredicate held() {
        Set<String> set = overrides().stream().map(Quantity::name).collect(Collectors.toSet());
        return variable -> file.isWhole(variable) || set.contains(variableNames.get(variable));
    }
}
