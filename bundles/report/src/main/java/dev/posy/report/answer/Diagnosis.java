package dev.posy.report.answer;

import static dev.posy.report.table.Column.Style.PLACE;
import static dev.posy.report.table.Column.Style.RATE;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.plain;
import static dev.posy.report.table.Column.unnamed;

import dev.posy.api.Conflict;
import dev.posy.api.Explanation;
import dev.posy.api.Explanation.Party;
import dev.posy.api.Quantity;
import dev.posy.api.Remedy;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Fields;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import dev.posy.report.table.Table.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What the adapter found, and why there is no optimum. */
final class Diagnosis {
    private Diagnosis() {}

    static Section findings(Explanation explanation) {
        Map<String, String> findings = explanation.findings();
        Table table = Table.of(
                "Findings", unnamed(TEXT, TEXT), findings.entrySet(), it -> List.of(it.getKey(), it.getValue()));
        return new Section(
                // A workbook has them in its summary.
                medium -> medium == Medium.WORKBOOK ? List.of() : List.of(table.as(Layout.LIST)),
                json -> json.put("findings", findings.isEmpty() ? Optional.empty() : findings),
                csv -> findings.forEach((topic, text) -> csv.add("finding", "", topic, text, "")));
    }

    static Section conflict(Explanation explanation) {
        Optional<Conflict> conflict = explanation.result().conflict();
        List<Party> parties = explanation.conflict();
        List<Column> columns = List.of(TEXT.named("constraint"), TEXT.named("subsystem"), PLACE.named("written at"));
        Table whole = Table.of("Conflict", columns, parties, it -> List.of(it.name(), it.subsystem(), it.place()));
        Table brief = Table.of("The conflict", unnamed(TEXT, PLACE), parties, it -> List.of(it.name(), it.place()));
        return new Section(
                medium -> switch (medium) {
                    case WORKBOOK -> List.of(whole);
                    case REPORT -> List.of(whole.titled(brief.title()).as(Layout.LIST));
                    default -> List.of(brief.as(Layout.LIST));
                },
                json -> json.put("conflict", conflict.map(it -> fields(it, explanation))),
                csv -> {
                    double factor = conflict.map(Conflict::factor).orElse(Double.NaN);
                    parties.forEach(party -> csv.add("conflict", party.subsystem(), party.name(), factor, ""));
                    for (Remedy remedy : explanation.remedies()) {
                        Quantity now = remedy.parameter();
                        csv.add("remedy", "", now.name(), remedy.value(), now.unit());
                    }
                });
    }

    private static Consumer<Fields> fields(Conflict conflict, Explanation explanation) {
        List<Party> parties = explanation.conflict();
        Table remedies = Table.of("", plain("parameter", "from", "to", "unit"), explanation.remedies(), remedy -> {
            Quantity now = remedy.parameter();
            return List.of(now.name(), now.value(), remedy.value(), now.unit());
        });
        return json -> json.put("constraints", parties.stream().map(Party::name).toList())
                .put("factor", conflict.factor())
                .put("minimal", conflict.minimal())
                .put("places", parties.stream().map(Party::place).toList())
                .put("subsystems", explanation.conflictingSubsystems())
                .put("remedies", remedies);
    }

    static Section runaways(Explanation explanation) {
        List<Explanation.Runaway> all = explanation.runaways();
        Table table = Table.of("Runaways", plain("variable", "rate"), all, it -> List.of(it.variable(), it.rate()));
        String title = "What runs away: multiply each by t to this power, and let t grow";
        Table shown = new Table(title, unnamed(TEXT, RATE), table.rows(), Layout.LIST);
        return new Section(
                medium -> List.of(medium == Medium.WORKBOOK ? table : shown),
                json -> json.put("runaways", table),
                csv -> all.forEach(runaway -> csv.add("runaway", "", runaway.variable(), runaway.rate(), "")));
    }
}
