package dev.posy.commands.options;

import dev.posy.api.note.TitleBlock;
import picocli.CommandLine.Option;

/** The options that fill in the title block of a calculation note. */
public final class TitleOptions {
    @Option(names = "--project", order = 40, paramLabel = "TEXT", description = "For the title block of a report.")
    private String project = "";

    @Option(names = "--author", order = 41, paramLabel = "TEXT", description = "Likewise.")
    private String author = "";

    @Option(names = "--checker", order = 42, paramLabel = "TEXT", description = "Likewise.")
    private String checker = "";

    @Option(names = "--revision", order = 43, paramLabel = "TEXT", description = "Likewise.")
    private String revision = "";

    @Option(names = "--date", order = 44, paramLabel = "TEXT", description = "Likewise (default: today).")
    private String date = "";

    TitleBlock get() {
        return TitleBlock.BLANK
                .with(TitleBlock.Field.PROJECT, project)
                .with(TitleBlock.Field.AUTHOR, author)
                .with(TitleBlock.Field.CHECKER, checker)
                .with(TitleBlock.Field.REVISION, revision)
                .with(TitleBlock.Field.DATE, date);
    }
}
