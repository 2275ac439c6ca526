package dev.posy.adapter.sheet;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Reads a cost sheet from CSV or xlsx. */
@Component
public final class SheetAdapter implements ModelAdapter {
    static final String[] COUNTS_TOWARD = {"counts toward", "counts towards"};

    @Override
    public Format format() {
        return new Format("sheet", List.of("csv", "tsv", "xlsx"), "Zener's cost sheet, with one power law in each row");
    }

    /** Other adapters read tables too, so the header decides. */
    @Override
    public boolean accepts(Source source) throws IOException {
        return format().extensions().contains(source.extension())
                && !sheets(source).isEmpty();
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return format().extensions().contains(source.extension())
                || source.head().toLowerCase(Locale.ROOT).contains(COUNTS_TOWARD[0]);
    }

    @Override
    public Model read(Source source) throws IOException {
        List<Columns> sheets = sheets(source);
        if (sheets.isEmpty()) {
            throw Place.named(source.toString())
                    .fault(
                            "this is not a cost sheet: no row near its top has the headings 'item', 'counts toward' and 'amount'");
        } else if (sheets.size() > 1) {
            throw sheets.get(1)
                    .headings()
                    .get(0)
                    .cell()
                    .place()
                    .fault("this is a second cost sheet; hide all but the one to solve");
        }
        return new CostSheet(source.toString(), sheets.get(0)).model();
    }

    private static List<Columns> sheets(Source source) throws IOException {
        return Table.read(source).stream()
                .flatMap(table -> table.under(row -> row.hasHeading(COUNTS_TOWARD)).stream())
                .toList();
    }
}
