package dev.posy.commands;

import dev.posy.api.Job;
import dev.posy.api.Model;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest jobs that were started with {@code --background}, kept so that their results can be shown. */
final class Background {
    private static final int MOST = 20;

    record Entry(Path file, Model model, Job job) {}

    private final Deque<Entry> entries = new ArrayDeque<>();

    /** Returns the job's id. */
    synchronized long add(Path file, Model model, Job job) {
        if (entries.size() >= MOST) {
            entries.stream()
                    .filter(entry -> entry.job.result().isDone())
                    .findFirst()
                    .ifPresent(entries::remove);
        }
        entries.add(new Entry(file, model, job));
        return job.id();
    }

    synchronized List<Entry> entries() {
        return List.copyOf(entries);
    }
}
