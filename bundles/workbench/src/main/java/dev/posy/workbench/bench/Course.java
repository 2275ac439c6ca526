package dev.posy.workbench.bench;

import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import java.util.List;
import java.util.Optional;

/**
 * A solve so far.
 *
 * @param waiting whether other solves still have to end before it can begin
 * @param model empty until it has been read
 * @param verdict present while that is being diagnosed
 */
public record Course(boolean waiting, Optional<Model> model, List<Progress> rounds, Optional<Outcome> verdict) {}
