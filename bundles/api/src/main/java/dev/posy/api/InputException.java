package dev.posy.api;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Bad input: one or more faults, each with its place and cause. */
public class InputException extends RuntimeException {
    private final List<Fault> faults;

    public InputException(Fault fault) {
        this(List.of(fault));
    }

    public InputException(List<Fault> faults) {
        this.faults = List.copyOf(faults);
    }

    /** Says in plain words why a file could not be read or written. */
    public static InputException of(Path file, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (Files.isDirectory(file)) {
            reason = "this is a folder, not a file";
        } else if (cause instanceof CharacterCodingException) {
            reason = "this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8";
        } else {
            reason = Objects.requireNonNullElse(cause.getMessage(), "the file cannot be used");
        }
        InputException exception = new InputException(Fault.in(file.toString(), reason));
        exception.initCause(cause);
        return exception;
    }

    @Override
    public String getMessage() {
        return faults.stream().map(Fault::toString).collect(Collectors.joining("\n"));
    }

    public List<Fault> faults() {
        return faults;
    }
}
