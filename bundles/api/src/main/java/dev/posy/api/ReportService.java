package dev.posy.api;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Writes self-contained HTML pages. Any number of threads may call it at once. */
@ProviderType
public interface ReportService {
    void write(Explanation explanation, Writer page) throws IOException;

    /** Starts the page of a sweep. */
    SweepPage sweepPage(String title);

    /** Keeps only the few figures that it shows of each point, so a long sweep needs little memory. For one thread. */
    @ProviderType
    interface SweepPage {
        void add(Sweep.Point point);

        void write(Writer page) throws IOException;
    }

    /** The page for a model that could not be read. */
    void write(String title, List<Fault> faults, Writer page) throws IOException;
}
