package dev.posy.adapter.batch;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Row;
import dev.posy.modelling.table.Table;
import dev.posy.modelling.table.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Component;

/** Reads a batch plant from its four tables: in one workbook, in one CSV file, or in CSV files side by side. */
@Component
public final class BatchAdapter implements ModelAdapter {
    /** The tables, each known by its headings. The names are also those of their files. */
    enum Part {
        PLANT,
        PRODUCTS,
        STAGES,
        RECIPES;

        static Optional<Part> headedBy(Predicate<String[]> has) {
            boolean product = has.test(PlantTables.PRODUCT);
            boolean stage = has.test(PlantTables.STAGE);
            if (product && stage) {
                return Optional.of(RECIPES);
            } else if (product && has.test(PlantTables.DEMAND)) {
                return Optional.of(PRODUCTS);
            } else if (stage && has.test(PlantTables.COST)) {
                return Optional.of(STAGES);
            }
            return has.test(PlantTables.HORIZON) ? Optional.of(PLANT) : Optional.empty();
        }
    }

    @Override
    public Format format() {
        return new Format(
                "batch",
                List.of("csv", "tsv", "xlsx", "xlsm", "ods"),
                "a multiproduct batch plant, as products, stages and recipes");
    }

    @Override
    public boolean accepts(Source source) throws IOException {

        return format().extensions().contains(source.extension())
                && Table.read(source).stream()
                        .anyMatch(table -> table.under(BatchAdapter::isHeader).isPresent());
    }

    /** A cost sheet may have a column of any name, so its header is told apart first. */
    private static boolean isHeader(Row row) {
        return !row.hasHeading("counts toward", "counts towards")
                && row.cells().stream().noneMatch(Cell::isNumber)
                && Part.headedBy(row::hasHeading).isPresent();
    }

    @Override
    public Model read(Source source) throws IOException {
        try {
            return plantIn(source);
        } catch (InputException | IOException fault) {
            // The fault may have come before a table was looked for, and the source's listener must still hear of it.
            for (Part part : Part.values()) {
                beside(source, part);
            }
            throw fault;
        }
    }

    private static Optional<Source> beside(Source source, Part part) throws IOException {
        String name = part.name().toLowerCase(Locale.ROOT) + ".csv";
        return Files.exists(source.file().resolveSibling(name)) ? Optional.of(source.resolve(name)) : Optional.empty();
    }

    private static Model plantIn(Source source) throws IOException {
        List<TableFile> files = new ArrayList<>(List.of(TableFile.read(source)));
        Map<Part, Columns> parts = partsOf(files.get(0));
        for (Part part : Part.values()) {
            String name = part.name().toLowerCase(Locale.ROOT);
            Optional<Source> own = parts.containsKey(part) ? Optional.empty() : beside(source, part);
            if (own.isPresent()) {
                files.add(TableFile.read(own.get()));
                Optional.ofNullable(partsOf(files.get(files.size() - 1)).get(part))
                        .ifPresent(found -> parts.put(part, found));
            }
            if (!parts.containsKey(part)) {
                throw Place.named(source.toString())
                        .fault("the batch plant has no " + name + " table, in this file or in " + name
                                + ".csv beside it; its header needs "
                                + switch (part) {
                                    case PLANT -> "'horizon'";
                                    case PRODUCTS -> "'product' and 'demand'";
                                    case STAGES -> "'stage' and 'cost'";
                                    case RECIPES -> "'product' and 'stage'";
                                });
            }
        }
        BatchPlant plant = new PlantTables(source.toString(), part -> Objects.requireNonNull(parts.get(part))).model();
        parts.values().forEach(table -> table.passOverTheRest("no column of a batch plant"));
        return plant.withWarnings(
                files.stream().flatMap(file -> file.warnings().stream()).toList());
    }

    private static Map<Part, Columns> partsOf(TableFile file) {
        Map<Part, Columns> parts = new EnumMap<>(Part.class);
        for (Table table : file.tables()) {
            for (Columns section : table.sections(BatchAdapter::isHeader)) {
                Part part = Part.headedBy(
                                keys -> section.headings().stream().anyMatch(heading -> heading.isOneOf(keys)))
                        .orElseThrow();
                Columns earlier = parts.put(part, section);
                if (earlier != null) {
                    throw section.headings()
                            .get(0)
                            .cell()
                            .place()
                            .fault("this table is there twice; the other is at "
                                    + earlier.headings().get(0).cell().place());
                }
            }
        }
        return parts;
    }
}
