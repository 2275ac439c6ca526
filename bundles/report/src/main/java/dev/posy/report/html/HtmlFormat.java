package dev.posy.report.html;
import dev.posy.report.table.SweepColumns;

import dev.posy.api.Fault;
import dev.posy.api.Model;
import dev.posy.api.ReportService;
import dev.posy.api.Sweep;
import dev.posy.api.fit.Fit;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.Status;
import dev.posy.report.answer.Answer;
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
        return new Answer.Writer() {
            private final Pages pages = new Pages();
            private Page page = text -> {};

            @Override
            public void write(Answer answer) {
                page = text -> Pages.render("result", ResultPage.view(answer), text);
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
            public Consumer<Sweep.Point> write(String title, Model model, List<Sweep.Scenario> scenarios, SweepColumns columns) {
                ReportService.SweepPage sweep = new SweepReport(title, any -> columns);
                page = sweep::write;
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
