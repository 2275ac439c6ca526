package dev.posy.report.xlsx;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.report.table.AnswerTables;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** A workbook, with a sheet for each table of the answer. */
@Component
public final class XlsxFormat implements OutputFormat {
    @Override
    public String extension() {
        return "xlsx";
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        return new AnswerWriter() {
            private final List<Table> tables = new ArrayList<>();
            private int answers;

            @Override
            public void answer(String title, Explanation explanation, Status status) {
                add(new AnswerTables(explanation).all(title, status));
            }

            @Override
            public void unanswered(String title, Status status, String reason) {
                add(List.of(new Table(
                        "Summary",
                        List.of("name", "value"),
                        List.of(
                                List.of("file", title),
                                List.of("status", status.toString()),
                                List.of("cause", reason)))));
            }

            /** The sheets of a later answer carry its number. */
            private void add(List<Table> more) {
                answers++;
                more.forEach(table -> tables.add(
                        answers == 1
                                ? table
                                : new Table(answers + " " + table.title(), table.headings(), table.rows())));
            }

            @Override
            public Consumer<Sweep.Point> sweep(String title, Model model, List<Sweep.Scenario> scenarios) {
                SweepRows rows = new SweepRows(model, scenarios, Integer.MAX_VALUE);
                Table points = new Table("Points", rows.headings(), new ArrayList<>());
                add(List.of(points, AnswerTables.inputs(model), AnswerTables.text(model)));
                return point -> points.rows().add(rows.row(point));
            }

            @Override
            public void finish() throws IOException {
                Sheets.write(tables, out);
            }
        };
    }
}
