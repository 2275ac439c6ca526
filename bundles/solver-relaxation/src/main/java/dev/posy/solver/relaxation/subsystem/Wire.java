package dev.posy.solver.relaxation.subsystem;

import dev.posy.api.Cut;
import dev.posy.api.Weights;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Subsystems, trials and responses as bytes. Both ends run the same version, so the layout is free to change. */
@SuppressWarnings("EnumOrdinal")
public final class Wire {
    private static final int DESIGNED = 0;
    private static final int VANISHING = 1;
    private static final int REACHED = 2;
    private static final int FAILED = 3;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

    private Wire() {}

    public static byte[] write(Subsystem subsystem, double gap) {
        Wire out =
                new Wire().put(gap).put(subsystem.index()).put(subsystem.own()).put(subsystem.factors());
        Arrays.stream(subsystem.links()).forEach(out::put);
        return out.bytes.toByteArray();
    }

    public static SubsystemSolver readSolver(byte[] part, BooleanSupplier wanted) {
        ByteBuffer in = ByteBuffer.wrap(part);
        Settings settings = new Settings(in.getDouble(), Workers.SERIAL, (bound, cost) -> wanted.getAsBoolean());
        int index = in.getInt();
        LogProgram own = program(in);
        LogProgram factors = program(in);
        int[] links =
                IntStream.generate(in::getInt).limit(factors.variableCount()).toArray();
        return new SubsystemSolver(new Subsystem(index, own, factors, links), settings);
    }

    public static byte[] write(Trial trial) {
        Wire out = new Wire().put(trial.question().ordinal()).put(trial.z());
        return (trial.question() == Trial.Question.REACH ? out.put(trial.from()) : out).bytes.toByteArray();
    }

    public static Trial readTrial(byte[] question) {
        ByteBuffer in = ByteBuffer.wrap(question);
        Trial trial = new Trial(Trial.Question.values()[in.getInt()], numbers(in));
        return in.hasRemaining() ? new Trial(trial.question(), trial.z(), numbers(in)) : trial;
    }

    public static byte[] write(Response response) {
        Wire out = new Wire().put(response.cuts().size());
        response.cuts()
                .forEach(cut -> out.put(cut.kind().ordinal()).put(cut.weights().toArray()));
        if (response instanceof Response.Designed designed) {
            out.put(DESIGNED).put(designed.own());
        } else if (response instanceof Response.Vanishing vanishing) {
            out.put(VANISHING).put(vanishing.own()).put(vanishing.direction()).put(vanishing.logCost());
        } else if (response instanceof Response.Reached reached) {
            out.put(REACHED).put(reached.fraction());
        } else {
            out.put(FAILED);
        }
        return out.bytes.toByteArray();
    }

    public static Response readResponse(byte[] answer, int subsystem) {
        ByteBuffer in = ByteBuffer.wrap(answer);
        List<Cut> cuts = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            cuts.add(new Cut(subsystem, Cut.Kind.values()[in.getInt()], Weights.of(numbers(in))));
        }
        return switch (in.getInt()) {
            case DESIGNED -> new Response.Designed(numbers(in), cuts);
            case VANISHING -> new Response.Vanishing(numbers(in), numbers(in), in.getDouble(), cuts);
            case REACHED -> new Response.Reached(in.getDouble(), cuts);
            default -> new Response.Failed(cuts);
        };
    }

    private Wire put(LogProgram program) {
        put(program.variableCount()).put(program.posynomialCount());
        for (int k = 0; k < program.posynomialCount(); k++) {
            put(program.isEquality(k) ? 1 : 0).put(program.firstTerm(k + 1) - program.firstTerm(k));
            for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                put(program.offset(i)).put(program.firstPower(i + 1) - program.firstPower(i));
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    put(program.variable(p)).put(program.exponent(p));
                }
            }
        }
        return this;
    }

    private static LogProgram program(ByteBuffer in) {
        LogProgram.Builder builder = new LogProgram.Builder(in.getInt());
        for (int k = 0, count = in.getInt(); k < count; k++) {
            boolean equality = in.getInt() == 1;
            if (k > 0) {
                builder.constraint(equality);
            }
            for (int terms = in.getInt(); terms > 0; terms--) {
                builder.term(in.getDouble());
                for (int powers = in.getInt(); powers > 0; powers--) {
                    builder.power(in.getInt(), in.getDouble());
                }
            }
        }
        return builder.build();
    }

    private Wire put(double[] values) {
        put(values.length);
        Arrays.stream(values).forEach(this::put);
        return this;
    }

    private static double[] numbers(ByteBuffer in) {
        int length = in.getInt();
        double[] values = new double[Math.min(length, in.remaining() / Double.BYTES)];
        in.asDoubleBuffer().get(values, 0, length);
        in.position(in.position() + length * Double.BYTES);
        return values;
    }

    private Wire put(int value) {
        bytes.write(number.putInt(0, value).array(), 0, Integer.BYTES);
        return this;
    }

    private Wire put(double value) {
        bytes.write(number.putDouble(0, value).array(), 0, Double.BYTES);
        return this;
    }
}
