package dev.posy.report.xlsx;

import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Answer;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.study.FrontRows;
import dev.posy.report.study.ReviewFindings;
import dev.posy.report.table.Column;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
        return new Answer.Writer() {
            private final List<Table> tables = new ArrayList<>();
            private int answers;

            @Override
            public void write(Answer answer) {
                add(answer.tables(Medium.WORKBOOK), answer.explanation().model());
            }

            @Override
            public void review(String title, Review review) {
                add(ReviewFindings.of(title, review).tables(Medium.WORKBOOK), review.model());
            }

            @Override
            public void write(String title, Front front, SweepColumns columns) {
                add(
                        new FrontRows(front, columns)
                                .findings(title, Integer.MAX_VALUE)
                                .tables(Medium.WORKBOOK),
                        front.model());
            }

            @Override
            public void unanswered(String title, Status status, String reason) {
                List<List<Object>> rows =
                        List.of(List.of("file", title), List.of("status", status), List.of("cause", reason));
                add(List.of(new Table("Summary", Column.plain("name", "value"), rows)));
            }

            /** The model's own text comes last. */
            private void add(List<Table> more, Model model) {
                Table text = new Table("Model", Column.plain("line", "text"), new ArrayList<>());
                for (String line : DetailedModel.of(model).text().lines().toList()) {
                    text.rows().add(List.of(text.rows().size() + 1, line.replace("\t", "    ")));
                }
                add(Stream.concat(more.stream(), Stream.of(text)).toList());
            }

            /** The sheets of a later answer carry its number. */
            private void add(List<Table> more) {
                answers++;
                more.forEach(table -> tables.add(answers == 1 ? table : table.titled(answers + " " + table.title())));
            }

            @Override
            public Consumer<Sweep.Point> write(
                    String title, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
                SweepRows rows = new SweepRows(model, scenarios, columns);
                Table points =
                        new Table("Points", Column.plain(rows.headings().toArray(String[]::new)), new ArrayList<>());
                add(List.of(points, new Quantities(model).inputs()), model);
                return point -> points.rows().add(rows.row(point));
            }

            @Override
            public void finish() throws IOException {
                Sheets.write(tables, out);
            }
        };
    }
}
