package dev.posy.api;

import java.io.IOException;
import java.io.Writer;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes programs in one format. Register one as a service, and the {@link ModelService} will use it. */
@ConsumerType
public interface ProgramWriter {
    /** In lower case, without the dot. */
    String extension();

    void write(Program program, Writer text) throws IOException;
}
