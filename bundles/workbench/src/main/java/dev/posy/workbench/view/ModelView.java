package dev.posy.workbench.view;

import dev.posy.api.ModelAdapter;
import dev.posy.api.model.DetailedModel;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.files.Revision;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What is installed, and the model if that has changed. */
public final class ModelView {
    private ModelView() {}

    public static Map<String, Object> of(Bench bench, Optional<String> knownRevision) {
        Revision revision = bench.revision();
        Map<String, Object> view = new HashMap<>();
        view.put("revision", revision.version());
        view.put(
                "solvers",
                bench.services.modules().stream()
                        .map(id -> id.name() + " " + id.version())
                        .toList());
        view.put(
                "adapters",
                bench.services.models().formats().stream()
                        .map(ModelAdapter.Format::name)
                        .toList());
        if (!knownRevision.equals(Optional.of(revision.version()))) {
            view.put("gist", revision.gist());
            view.put("file", bench.source.toString());
            view.put("exists", bench.source.exists());
            view.put("editable", bench.documents.editable);
            view.put("command", bench.command);
            revision.model().map(DetailedModel::of).ifPresent(model -> view.put("parameters", parametersOf(model)));
        }
        return view;
    }

    /** One that is text has no value. */
    private static List<Map<String, ?>> parametersOf(DetailedModel model) {
        Stream<Map<String, ?>> numbers = model.parameters().stream()
                .filter(parameter -> !model.isDerived(parameter.name()))
                .map(parameter ->
                        Map.of("name", parameter.name(), "value", parameter.value(), "unit", parameter.unit()));
        Stream<Map<String, ?>> texts = model.options().entrySet().stream()
                .filter(name -> name.getValue().isEmpty())
                .map(name -> Map.of("name", name.getKey(), "unit", ""));
        return Stream.concat(numbers, texts).toList();
    }
}
