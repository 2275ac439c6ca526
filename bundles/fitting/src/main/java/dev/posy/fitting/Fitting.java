package dev.posy.fitting;

import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.fit.Fit;
import dev.posy.api.fit.FitRequest;
import dev.posy.api.fit.FitService;
import dev.posy.api.fit.Law;
import dev.posy.api.text.Figures;
import dev.posy.fitting.regression.LeastSquares;
import dev.posy.fitting.regression.Multistart;
import dev.posy.fitting.regression.Planes;
import dev.posy.fitting.regression.Sample;
import dev.posy.fitting.regression.Selection;
import dev.posy.fitting.regression.Shape;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The {@link FitService}. */
@Component
public final class Fitting implements FitService {
    @Override
    public Fit fit(Source table, FitRequest request) {
        DataTable data = new DataTable(table, request);
        Sample sample = Sample.of(data.inputs, data.output);
        Spread spread = new Spread(data, sample);
        Law.Form form = request.form().orElse(Law.Form.SOFTMAX);
        Shape least = Shape.of(form, request.terms().orElse(1), sample.inputCount());
        if (sample.size() <= least.freeCount()) {
            throw data.fault("there are " + Figures.count(sample.size(), "row") + ", and a law of "
                    + Figures.count(least.terms(), "term") + " in " + Figures.count(sample.inputCount(), "input")
                    + " needs at least " + (least.freeCount() + 1));
        }
        List<Warning> warnings = new ArrayList<>(data.warnings());
        warnings.addAll(spread.check());
        Planes planes = request.terms().isPresent()
                ? new Multistart(sample).best(least)
                : new Selection(sample, request.form()).simplest();
        warnings.addAll(new Doubts(data, sample, planes).all());
        Planes safe = request.side()
                .map(side -> LeastSquares.onOneSide(planes, sample, side == FitRequest.Side.ABOVE ? 1 : -1))
                .orElse(planes);
        return new Fit(safe.toLaw(sample), data.inputs, data.output, spread.whitening(), warnings);
    }
}
