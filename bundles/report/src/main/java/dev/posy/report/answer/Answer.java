package dev.posy.report.answer;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.section.Picks;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An answer as one tree of sections, their tables, and figures with units. */
public record Answer(String title, Status status, Explanation explanation, List<Section> sections) {
    /** A format that renders the tree. */
    public interface Writer extends AnswerWriter {
        void write(Answer answer);

        /** For a front that has points. */
        void write(String title, Front front, SweepColumns columns);

        @Override
        default Consumer<Front> front(String title, Model model, List<String> columns) {
            SweepColumns shown = SweepColumns.of(model, columns);
            return front -> {
                if (front.points().isEmpty()) {
                    answer(title, front.alone(), front.status());
                } else {
                    write(title, front, shown);
                }
            };
        }

        Consumer<Sweep.Point> write(String title, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns);

        @Override
        default Consumer<Sweep.Point> sweep(String title, Model model, List<Sweep.Scenario> scenarios) {
            return sweep(title, model, scenarios, List.of());
        }

        @Override
        default Consumer<Sweep.Point> sweep(
                String title, Model model, List<Sweep.Scenario> scenarios, List<String> columns) {
            return write(title, model, scenarios, SweepColumns.of(model, columns));
        }

        @Override
        default void answer(String title, Explanation explanation, Status status) {
            write(of(title, explanation, status));
        }
    }

    /** The one list of sections. One that is added here, by {@link Section#of}, is in every format. */
    public static Answer of(String title, Explanation explanation, Status status) {
        Stream<Section> design = Stream.of(
                Summary.of(title, explanation, status),
                Picks.of(explanation),
                NextBest.of(explanation),
                Quantities.of(explanation));
        Stream<Section> reasons = Stream.of(
                Costs.of(explanation),
                Causes.drivers(explanation),
                Constraints.of(explanation),
                Causes.pulls(explanation),
                Diagnosis.findings(explanation).leading(),
                Diagnosis.conflict(explanation).leading(),
                Diagnosis.runaways(explanation).leading());
        return new Answer(
                title,
                status,
                explanation,
                Stream.of(design, Safety.sections(explanation), reasons)
                        .flatMap(some -> some)
                        .toList());
    }

    /** Those that have rows. A workbook keeps the order of its sheets, whatever leads elsewhere. */
    public List<Table> tables(Medium medium) {
        return sections.stream()
                .sorted(Comparator.comparing(section -> medium == Medium.WORKBOOK || !section.leads()))
                .flatMap(section -> section.tables().apply(medium).stream())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }
}
