package dev.posy.modelling.table;

import dev.posy.api.Warning;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the reader of one sheet has to tell: what it passed over, and what could have meant something else. */
final class Notes {
    private record Topic(String code, String kind, String remark) {}

    final String where;
    final Numerals numerals;
    private final Map<Topic, Set<String>> topics = new LinkedHashMap<>();

    /** The currency that the cells show, for each unit that columns have. */
    private final Map<String, String> currencies = new HashMap<>();

    final Set<Integer> hiddenRows = new HashSet<>();

    /** Whether any rows of this sheet were asked for. */
    boolean used;

    Notes(String where, Numerals numerals) {
        this.where = where;
        this.numerals = numerals;
    }

    void passOver(Row row, String reason) {
        add(new Topic("passed-over", "row", reason), row.label());
    }

    void passOver(String kind, String name, String reason) {
        add(new Topic("passed-over", kind, reason), name);
    }

    void doubt(String code, String kind, String name, String remark) {
        add(new Topic(code, kind, remark), name);
    }

    private synchronized void add(Topic topic, String name) {
        topics.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(name);
    }

    /** Refuses a second currency under one unit, and warns of one that is not the header's. */
    synchronized void checkCurrency(String shown, Unit unit, Cell cell) {
        String earlier = currencies.computeIfAbsent(unit.toString(), unused -> shown);
        if (!Currencies.agree(earlier, shown)) {
            throw cell.place()
                    .fault("this is in " + shown + ", but other cells are in " + earlier + "; use one currency");
        } else if (Currencies.in(unit.toString())
                .filter(header -> !Currencies.agree(header, shown))
                .isPresent()) {
            doubt("format", "cell", cell.address(), "shown in " + shown + ", and read in the header's " + unit);
        }
    }

    synchronized Stream<Warning> warnings() {
        return List.copyOf(topics.entrySet()).stream().map(entry -> {
            Topic topic = entry.getKey();
            String things = topic.kind
                    + (entry.getValue().size() > 1 ? "s " : " ")
                    + Wording.list(List.copyOf(entry.getValue()));
            return new Warning(
                    topic.code,
                    where + ": " + (topic.code.equals("passed-over") ? "passed over " : "") + things + ": "
                            + topic.remark);
        });
    }
}
