package dev.posy.commands.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --columns}. */
public final class ColumnOption {
    @Option(
            names = "--columns",
            order = 25,
            paramLabel = "NAME,...",
            description =
                    "Show only these variables, lets, choices and cells. A name without its indices stands for all of them.")
    private List<String> lists = new ArrayList<>();

    /** A comma between brackets is part of a name. */
    public List<String> names() {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",(?![^\\[]*])")))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
