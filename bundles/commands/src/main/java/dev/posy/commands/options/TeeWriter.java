package dev.posy.commands.options;

import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.Model;
import dev.posy.api.Sweep;
import dev.posy.api.check.Review;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Status;
import dev.posy.api.tradeoff.Front;
import java.util.List;
import java.util.function.Consumer;

/** Writes everything twice. Whoever opened the two finishes them. */
record TeeWriter(AnswerWriter first, AnswerWriter second) implements AnswerWriter {
    @Override
    public void answer(String title, Explanation explanation, Status status) {
        first.answer(title, explanation, status);
        second.answer(title, explanation, status);
    }

    @Override
    public void unanswered(String title, Status status, String reason) {
        first.unanswered(title, status, reason);
        second.unanswered(title, status, reason);
    }

    @Override
    public void refusal(String title, List<Fault> faults) {
        first.refusal(title, faults);
        second.refusal(title, faults);
    }

    @Override
    public Consumer<Sweep.Point> sweep(String title, Model model, List<Sweep.Scenario> scenarios) {
        return first.sweep(title, model, scenarios).andThen(second.sweep(title, model, scenarios));
    }

    @Override
    public Consumer<Sweep.Point> sweep(
            String title, Model model, List<Sweep.Scenario> scenarios, List<String> columns) {
        return first.sweep(title, model, scenarios, columns).andThen(second.sweep(title, model, scenarios, columns));
    }

    @Override
    public void review(String title, Review review) {
        first.review(title, review);
        second.review(title, review);
    }

    @Override
    public Consumer<Front> front(String title, Model model, List<String> columns) {
        return first.front(title, model, columns).andThen(second.front(title, model, columns));
    }
}
