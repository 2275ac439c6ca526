package dev.posy.workbench.bench;

import dev.posy.api.Model;
import dev.posy.api.model.Setting;
import dev.posy.api.tradeoff.Aim;
import dev.posy.workbench.host.Services;
import java.util.List;
import java.util.Optional;

/** What is asked of a model: some settings and, for a design that was taken from a front, a limit on the second aim. */
public record Case(List<Setting> settings, Optional<Limit> limit) {
    /** The aim may be no worse than this. */
    public record Limit(Aim against, double value, String unit) {}

    /** The limit comes last, since a setting may change the formula that it holds. */
    Model limited(Model set, Services services) {
        return limit.map(own -> services.studies().limited(set, own.against, own.value, own.unit))
                .orElse(set);
    }
}
