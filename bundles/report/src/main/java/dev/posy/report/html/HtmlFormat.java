package dev.posy.report.html;

import dev.posy.api.Fault;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.fit.Fit;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Answer;
import dev.posy.report.study.FrontRows;
import dev.posy.report.table.SweepColumns;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** One self-contained page. */
@Component
public final class HtmlFormat implements OutputFormat {
    private interface Page {
        void write(Writer text) throws IOException;
    }

    @Override
    public String extension() {
        return "html";
    }

    @Override
    public boolean holdsSeveral() {
        return false;
    }

    @Override
    public AnswerWriter open(OutputStream out, Set<Wish> wishes) {
        boolean all = wishes.contains(Wish.EVERYTHING);
        return new Answer.Writer() {
            private final Pages pages = new Pages();
            private Page page = text -> {};
            private TitleBlock block = TitleBlock.BLANK;

            @Override
            public void write(Answer answer) {
                page = text -> Pages.render("result", ResultPage.view(answer, all), block, text);
            }

            @Override
            public void review(String title, Review review) {
                page = text -> Pages.render("result", StudyPages.of(title, review, all), block, text);
            }

            @Override
            public void write(String title, Front front, SweepColumns columns) {
                page = text ->
                        Pages.render("result", StudyPages.of(title, new FrontRows(front, columns), all), block, text);
            }

            @Override
            public void titleBlock(TitleBlock given) {
                block = given;
            }

            @Override
            public void fit(String title, Fit fit) {
                page = text -> Pages.render("fit", FitPage.view(title, fit), text);
            }

            @Override
            public void unanswered(String title, Status status, String reason) {
                refusal(title, List.of(Fault.in(title, reason)));
            }

            @Override
            public void refusal(String title, List<Fault> faults) {
                page = text -> pages.write(title, faults, text);
            }

            @Override
            public Consumer<Sweep.Point> write(
                    String title, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
                SweepReport sweep =
                        new SweepReport(title, first -> columns.picked() ? columns : SweepColumns.of(first, List.of()));
                page = text -> Pages.render("sweep", sweep.view(), block, text);
                return sweep::add;
            }

            @Override
            public void finish() throws IOException {
                Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
                page.write(text);
                text.flush();
            }
        };
    }
}
