package dev.posy.launcher;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Runs the shipped commands in this process, which is far quicker than {@link Posy}. In an argument, ./ is the folder. */
record Commands(Container host, Path folder) {
    Posy.Run run(String... arguments) throws Exception {
        return runInto(new ByteArrayOutputStream(), arguments);
    }

    Posy.Run runInto(OutputStream out, String... arguments) throws Exception {
        return captured(out, () -> main().applyAsInt(inFolder(arguments)));
    }

    /** As Gogo and Karaf call a command. They have no exit status. */
    Posy.Run inShell(String command, String... arguments) throws Exception {
        return captured(new ByteArrayOutputStream(), () -> {
            main().getClass().getMethod(command, Object[].class).invoke(main(), (Object) inFolder(arguments));
            return 0;
        });
    }

    @SuppressWarnings("unchecked")
    private ToIntFunction<String[]> main() {
        return host.service(ToIntFunction.class);
    }

    private String[] inFolder(String[] arguments) {
        return Stream.of(arguments)
                .map(argument -> argument.replace("./", folder + "/"))
                .toArray(String[]::new);
    }

    private static Posy.Run captured(OutputStream out, Callable<Integer> command) throws Exception {
        PrintStream usualOut = System.out;
        PrintStream usualErr = System.err;
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, false, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(err, false, StandardCharsets.UTF_8));
        try {
            return new Posy.Run(
                    command.call(),
                    out instanceof ByteArrayOutputStream kept ? kept.toString(StandardCharsets.UTF_8) : "",
                    err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(usualOut);
            System.setErr(usualErr);
        }
    }
}
