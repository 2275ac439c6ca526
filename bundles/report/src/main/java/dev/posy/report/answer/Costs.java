package dev.posy.report.answer;

import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.SHARE;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.plain;

import dev.posy.api.Explanation;
import dev.posy.api.Explanation.Share;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.Column;
import dev.posy.report.table.CostTree;
import dev.posy.report.table.Table;
import dev.posy.report.table.Table.Layout;
import java.util.List;

/** Where the cost is: as a tree if subsystems nest, and else by subsystem and by item. */
record Costs(Explanation explanation, List<Share> items, String unit) {
    private static final int BRANCHES = 24;
    private static final int BARS = 12;

    static Section of(Explanation explanation) {
        List<Share> items = explanation.costByItem();
        String unit = explanation.model().objective().unit();
        Costs costs = new Costs(explanation, items, unit);
        return new Section(
                medium -> Quantities.shownDesign(explanation).isPresent() ? costs.tables(medium) : List.of(),
                json -> json.put("costs", costs.table(plain("subsystem", "item", "value"))),
                csv -> items.forEach(item -> csv.add("cost", item.subsystem(), item.item(), item.value(), unit)));
    }

    private Table table(List<Column> columns) {
        return Table.of(
                "Costs",
                columns,
                items,
                item -> List.of(item.subsystem(), item.item(), item.value(), 100 * item.fraction()));
    }

    private List<Table> tables(Medium medium) {
        if (medium == Medium.WORKBOOK) {
            return List.of(table(plain("subsystem", "item", Table.heading("cost", unit), "share [%]")));
        } else if (CostTree.nests(explanation.model(), items)) {
            List<Share> tree = medium == Medium.WORKBENCH
                    ? CostTree.ranked(items)
                    : CostTree.indented(items, medium == Medium.TERMINAL_IN_FULL ? Integer.MAX_VALUE : BRANCHES);
            return List.of(shares("Cost, part within part", tree).as(Layout.WHOLE));
        }
        List<Share> subsystems = explanation.costBySubsystem();
        if (medium == Medium.WORKBENCH) {
            // It has room for both, and an item has a name where its subsystem is only "shared".
            return List.of(
                    ranking("Cost by item", items.size() > 1 ? items : List.of(), medium),
                    ranking(
                            "Cost by subsystem",
                            subsystems.size() > 1 && subsystems.size() < items.size() ? subsystems : List.of(),
                            medium));
        }
        return List.of(
                ranking("Cost by subsystem", subsystems.size() > 1 ? subsystems : List.of(), medium),
                ranking("Cost by item", items.size() > subsystems.size() ? items : List.of(), medium));
    }

    /** A report's bars add up to the whole. */
    private Table ranking(String title, List<Share> all, Medium medium) {
        return medium == Medium.REPORT
                ? shares(title, CostTree.withTheRestSummed(all, BARS)).as(Layout.WHOLE)
                : shares(title, all).as(Layout.RANKING);
    }

    private Table shares(String title, List<Share> parts) {
        List<Column> columns = List.of(TEXT.named(""), new Column("", unit, NUMBER), SHARE.named(""));
        return Table.of(title, columns, parts, part -> List.of(part.name(), part.value(), part.fraction()));
    }
}
