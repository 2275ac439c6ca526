package dev.posy.solver.service.diagnosis;

import dev.posy.api.Inspection;
import dev.posy.api.Program;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Margin;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import dev.posy.solver.service.structure.Structures;

/** Tests the paper's two assumptions, each with one auxiliary program. */
public final class Inspector {
    private Inspector() {}

    public static Inspection inspect(Program program) {
        try (Workers workers =
                new Workers(Runtime.getRuntime().availableProcessors(), Thread.currentThread()::isInterrupted)) {
            Settings settings = new Settings(1e-9, workers, (bound, cost) -> !workers.abandoned());
            Kernel kernel = new Kernel(LogProgram.of(program));
            return new Inspection(
                    Structures.of(program),
                    kernel.recession(settings)
                            .map(recession ->
                                    recession.vanishing().stream().boxed().toList()),
                    kernel.margin(settings).stream()
                            .mapToDouble(margin -> room(margin, kernel))
                            .findFirst());
        }
    }

    /** The kernel takes two limits that meet for an equality, but as inequalities they leave no room. */
    private static double room(Margin margin, Kernel kernel) {
        boolean none =
                Math.abs(margin.excess()) <= Kernel.LEAST_EXCESS || (margin.excess() < 0 && kernel.hasLimitsThatMeet());
        return none ? 1 : Math.exp(-margin.excess());
    }
}
