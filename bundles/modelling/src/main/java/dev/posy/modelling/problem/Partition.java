package dev.posy.modelling.problem;

import dev.posy.modelling.varying.Addends;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.ConnectedComponents;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.varying.Unrolling;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.List;

/** Sorts a model's statements into the certain ones, and blocks that share no adjustable variable. */
final class Partition {
    final List<WrittenModel.Item> certainItems = new ArrayList<>();

    /** The positions of the requirements that are certain. */
    final List<Integer> certain = new ArrayList<>();

    final List<Block> blocks;

    Partition(WrittenModel model, Unrolling unrolling) {
        List<Block> statements = new ArrayList<>();
        for (WrittenModel.Item item : model.items()) {
            Step value = unrolling.of(item.formula());
            Step when = unrolling.of(item.when());
            if (value.varies || when.varies) {
                (model.maximize() ? List.of(value) : Addends.ofCost(value))
                        .forEach(part ->
                                statements.add(new Block(List.of(new Block.Cost(item, part, when)), List.of())));
            } else {
                certainItems.add(item);
            }
        }
        for (int r = 0; r < model.requirements().size(); r++) {
            WrittenModel.Requirement own = model.requirements().get(r);
            Block.Limit limit = new Block.Limit(
                    r, own, unrolling.of(own.small()), unrolling.of(own.large()), unrolling.of(own.when()));
            if (limit.small().varies || limit.large().varies || limit.when().varies) {
                statements.add(new Block(List.of(), List.of(limit)));
            } else {
                certain.add(r);
            }
        }
        blocks = ConnectedComponents.groups(statements, statement -> statement.adjustables).stream()
                .map(Block::merged)
                .toList();
    }
}
