package dev.posy.kernel.path;

import dev.posy.fixtures.Family;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.NewtonSystem;
import dev.posy.kernel.newton.Regularisation;
import dev.posy.kernel.newton.Residuals;
import dev.posy.kernel.presolve.Presolve;
import dev.posy.kernel.sparse.Posynomials;
import dev.posy.kernel.sparse.Threads;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The parts of one iteration, on one thread. It is in the kernel's package to reach them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class HotLoops {
    @Param({"PLANT", "CIRCUIT"})
    public Family family;

    private Posynomials program;
    private Iterate iterate;
    private Residuals residuals;
    private Regularisation regularisation;
    private NewtonSystem system;
    private Step step;

    @Setup
    public void start() {
        LogProgram logs = LogProgram.of(family.program(1000, 1));
        Presolve presolve = new Presolve(shapeOf(logs), logs.offsets());
        program = presolve.reduced();
        Layout layout = new Layout(program, Threads.ONE);
        system = new NewtonSystem(layout, Threads.ONE);
        iterate = Start.cold(
                layout, system, presolve.at(logs.offsets()).orElseThrow().reducedOffsets(), Threads.ONE);
        step = new Step(iterate, system, Threads.ONE);
        residuals = iterate.measure(Threads.ONE);
        regularisation = new Regularisation(layout, 1e-8);
        regularisation.update(residuals);
        factor();
    }

    private static Posynomials shapeOf(LogProgram logs) {
        Posynomials.Builder builder = new Posynomials.Builder(logs.variableCount());
        for (int i = 0, next = 1; i < logs.termCount(); i++) {
            if (i == logs.firstTerm(next)) {
                builder.constraint(logs.isEquality(next++));
            }
            builder.term();
            for (int p = logs.firstPower(i); p < logs.firstPower(i + 1); p++) {
                builder.power(logs.variable(p), logs.exponent(p));
            }
        }
        return builder.build();
    }

    @Benchmark
    public Object analyse() {
        return new Layout(program, Threads.ONE);
    }

    @Benchmark
    public Object measure() {
        return iterate.measure(Threads.ONE);
    }

    @Benchmark
    public void factor() {
        system.factor(iterate, regularisation);
    }

    @Benchmark
    public double predictor() {
        return step.predict(residuals);
    }
}
