package dev.posy.api.model;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import java.util.Comparator;
import java.util.List;

/** A model that lists what was set in the order in which the user gave it, though the relative changes were made last. */
final class InGivenOrder extends ForwardingModel {
    private final List<Setting> settings;

    InGivenOrder(Model model, List<Setting> settings) {
        super(model);
        this.settings = settings;
    }

    @Override
    protected Model around(Model changed) {
        return new InGivenOrder(changed, settings);
    }

    @Override
    public List<Quantity> overrides() {
        return super.overrides().stream()
                .sorted(Comparator.comparingLong(this::settingsBefore))
                .toList();
    }

    private long settingsBefore(Quantity override) {
        String name = override.name().replace(" ", "");
        return settings.stream()
                .map(setting -> setting.name().replace(" ", ""))
                .takeWhile(given -> !name.equals(given) && !name.startsWith(given + "["))
                .count();
    }
}
