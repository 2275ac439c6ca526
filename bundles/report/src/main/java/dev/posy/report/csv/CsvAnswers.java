package dev.posy.report.csv;

import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Answer;
import dev.posy.report.section.Section;
import dev.posy.report.study.FrontRows;
import dev.posy.report.study.ReviewFindings;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** Results for spreadsheets: one row for each figure, so that a filter or a pivot table can take them apart. */
final class CsvAnswers implements Answer.Writer {
    private final PrintWriter out;
    private boolean headed;

    CsvAnswers(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Consumer<Sweep.Point> write(String file, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
        SweepRows rows = new SweepRows(model, scenarios, columns);
        CsvLine.print(out, rows.headings());
        headed = true;
        return point -> {
            CsvLine.print(out, rows.row(point));
            out.flush();
        };
    }

    @Override
    public void write(Answer answer) {
        Section.Entries rows =
                (kind, subsystem, name, value, unit) -> row(answer.title(), kind, subsystem, name, value, unit);
        answer.sections().forEach(section -> section.entries().accept(rows));
        out.flush();
    }

    @Override
    public void review(String file, Review review) {
        ReviewFindings.of(file, review)
                .entries((kind, subsystem, name, value, unit) -> row(file, kind, subsystem, name, value, unit));
        out.flush();
    }

    @Override
    public void write(String file, Front front, SweepColumns columns) {
        Table points = new FrontRows(front, columns).table(columns);
        CsvLine.print(out, points.headings());
        points.rows().forEach(row -> CsvLine.print(out, row));
        out.flush();
    }

    private void row(String file, String kind, String subsystem, String name, Object value, String unit) {
        if (!headed) {
            CsvLine.print(out, List.of("file", "kind", "subsystem", "name", "value", "unit"));
            headed = true;
        }
        CsvLine.print(out, List.of(file, kind, subsystem, name, value, unit));
    }

    @Override
    public void unanswered(String file, Status status, String reason) {
        row(file, "status", "", status.toString(), reason, "");
        out.flush();
    }
}
