package dev.posy.adapter.sheet;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.Table;
import dev.posy.modelling.table.TableFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Reads a cost sheet from CSV or a workbook. */
@Component
public final class SheetAdapter implements ModelAdapter {
    static final String[] COUNTS_TOWARD = {"counts toward", "counts towards"};

    @Override
    public Format format() {
        return new Format(
                "sheet",
                List.of("csv", "tsv", "xlsx", "xlsm", "ods"),
                "Zener's cost sheet, with one power law in each row");
    }

    /** Other adapters read tables too, so the header decides. */
    @Override
    public boolean accepts(Source source) throws IOException {
        return format().extensions().contains(source.extension())
                && Table.read(source).stream()
                        .anyMatch(table -> table.under(SheetAdapter::isHeader).isPresent());
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return format().extensions().contains(source.extension())
                || source.head().toLowerCase(Locale.ROOT).contains(COUNTS_TOWARD[0]);
    }

    @Override
    public Model read(Source source) throws IOException {
        TableFile file = TableFile.read(source);
        Columns table = file.find(
                        SheetAdapter::isHeader,
                        heading -> heading.isOneOf("item", "amount"),
                        "hide all but the one to solve")
                .orElseThrow(
                        () -> Place.named(source.toString())
                                .fault(
                                        "this is not a cost sheet: no row near its top has the headings 'item', 'counts toward' and 'amount'"));
        ModelBuilder builder = new ModelBuilder(source.toString());
        new CostSheet(builder, table).translate();
        file.warnings().forEach(builder::warn);
        return builder.build();
    }

    private static boolean isHeader(Row row) {
        return row.hasHeading(COUNTS_TOWARD);
    }
}
